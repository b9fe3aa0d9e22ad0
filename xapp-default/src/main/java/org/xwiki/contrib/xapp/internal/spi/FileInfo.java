package org.xwiki.contrib.xapp.internal.spi;

/**
 * A file that is attached to a page.
 *
 * @param date in epoch milliseconds
 * @param url the path that downloads it, from the server's root
 */
public record FileInfo(String name, long size, String mimeType, String version, long date, String author, String url) {
}
