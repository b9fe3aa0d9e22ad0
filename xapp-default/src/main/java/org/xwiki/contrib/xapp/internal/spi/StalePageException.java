package org.xwiki.contrib.xapp.internal.spi;

/** The page changed, appeared or went since it was loaded. Nothing was written, and the next load is fresh. */
public class StalePageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StalePageException(PageRef page) {
        super("The page changed meanwhile: " + page);
    }
}
