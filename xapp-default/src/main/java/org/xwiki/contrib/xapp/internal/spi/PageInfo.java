package org.xwiki.contrib.xapp.internal.spi;

/**
 * What callers are shown of a page's default translation. Dates are epoch milliseconds.
 *
 * @param content null where a listing did not read it
 * @param author the author that XWiki shows: the original metadata author, else the effective one
 */
public record PageInfo(PageRef reference, String title, String content, boolean hidden, String version,
    String author, long date, String creator, long creationDate) {
}
