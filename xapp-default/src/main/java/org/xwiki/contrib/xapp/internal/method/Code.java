package org.xwiki.contrib.xapp.internal.method;

import java.util.Map;

/**
 * A compiled script.
 *
 * @param wikiSeconds the time that XWiki's own settings allow a script in its language; 0 for no limit
 */
record Code(Body body, long wikiSeconds) {
    /** Runs the script. */
    interface Body {
        /** @param expectsResult whether text printed in place of a result is the author's mistake */
        Object run(Map<String, Object> bindings, boolean expectsResult) throws Exception;
    }
}
