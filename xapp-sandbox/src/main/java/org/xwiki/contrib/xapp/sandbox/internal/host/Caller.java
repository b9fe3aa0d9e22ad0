package org.xwiki.contrib.xapp.sandbox.internal.host;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * On whose behalf a thread works.
 *
 * @param author that of the running script; null in a REST call
 * @param source the page that holds the script; null if none does
 * @param page the current page, or null
 */
public record Caller(String user, String author, PageRef source, PageRef page) {
    public static Caller of(String user) {
        return new Caller(user, null, null, null);
    }
}
