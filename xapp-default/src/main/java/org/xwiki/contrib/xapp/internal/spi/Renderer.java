package org.xwiki.contrib.xapp.internal.spi;

/**
 * Turns the texts of pages into HTML, as the page's own view would: as its authors, and with it as the current page.
 * No method checks view right.
 */
public interface Renderer {
    String title(PageRef page);

    String content(PageRef page);

    /** Empty if the page has no such object. */
    String field(PageRef page, String className, int number, String field);
}
