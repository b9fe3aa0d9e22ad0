package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;

import com.ibm.icu.text.Transliterator;

/** Makes names out of headers, and tells what a header hints at. */
final class Naming {
    private static final Transliterator ASCII = Transliterator.getInstance("Any-Latin; Latin-ASCII");

    private static final int LONGEST_NAME = 40;

    private static final int LONGEST_LABEL = 200;

    /** An item has these itself, or a query reads them as its own words. */
    private static final Pattern TAKEN = Pattern.compile("(?i)id|new|data|doc|expanded|get|set|toString|toJSON|class|"
        + "and|or|not|in|is|has|empty|true|false|null|count");

    private Naming() {
    }

    /** One line, with nothing that a class cannot hold. */
    static String label(String header) {
        return StringUtils.abbreviate(header.replaceAll("[\\s\\p{Z}\\p{C}]+", " ").strip(), LONGEST_LABEL)
            .replaceAll("\\p{Cs}", "");
    }

    /** Its words in plain lower case, as "unit price" for "UnitPrice (€)". */
    static String words(String label) {
        return ASCII.transliterate(label).replace("'", "").replaceAll("(?<=[a-z])(?=[A-Z])", " ")
            .replaceAll("[^A-Za-z0-9]+", " ").strip().toLowerCase(Locale.ROOT);
    }

    /** As UnitPrice; perhaps empty. */
    static String joined(String label) {
        return StringUtils.left(Stream.of(words(label).split(" ")).map(StringUtils::capitalize)
            .collect(Collectors.joining()), LONGEST_NAME);
    }

    /** @param used the names so far in lower case, which some databases do not tell apart; this one is added */
    static String field(String label, int index, Set<String> used) {
        String stem = joined(label);
        if (stem.isEmpty()) {
            stem = "column" + Columns.letter(index);
        } else if (TAKEN.matcher(stem).matches()) {
            stem = "item" + stem;
        } else {
            stem = Character.isDigit(stem.charAt(0)) ? "value" + stem : StringUtils.uncapitalize(stem);
        }
        String name = stem;
        for (int count = 2; !used.add(name.toLowerCase(Locale.ROOT)); count++) {
            name = stem + count;
        }
        return name;
    }

    /** What the words of a header suggest, in the languages whose months an import reads. */
    enum Hint {
        CODE("(tele)?phone|tel|telefoo?no?|mobile|fax|zip(code)?|post(al)?code|postal|plz|isbn|issn|ean|upc|iban|"
            + "barcode|version|release"),
        ID("id|code|codigo|codice|sku|key|ref|reference|serial|no|nr|number|numero|nummer"),
        TITLE("name|title|subject|nom|titre|titel|naam|nombre|nome|titulo|titolo"),
        DATE("date|datum|fecha");

        private final Pattern pattern;

        Hint(String words) {
            pattern = Pattern.compile("\\b(" + words + ")\\b");
        }

        boolean isIn(String words) {
            return pattern.matcher(words).find();
        }
    }
}
