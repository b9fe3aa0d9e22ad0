package org.xwiki.contrib.xapp.internal.index.table;

/** One of the two tables of an index, each with a row for every item. They are apart so that scans stay narrow. */
enum Part {
    /** The values, and the keys that sort short texts and titles. */
    VALUES("v"),

    /** What only searches and rarer orders read. */
    TEXTS("t");

    private final String letter;

    Part(String letter) {
        this.letter = letter;
    }

    String table(String index) {
        return index + '_' + letter;
    }
}
