package org.xwiki.contrib.xapp.internal.bulk.table;

/** A fault of the whole file, which no import can skip. */
public class FileProblem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Integer row;

    private final String code;

    /** @param row where it shows, or null */
    public FileProblem(Integer row, String code, String message) {
        super(message);
        this.row = row;
        this.code = code;
    }

    public Integer row() {
        return row;
    }

    public String code() {
        return code;
    }
}
