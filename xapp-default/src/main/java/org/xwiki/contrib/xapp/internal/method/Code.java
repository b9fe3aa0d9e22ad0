package org.xwiki.contrib.xapp.internal.method;

import java.util.Map;

/** A compiled script. */
interface Code {
    /** @param expectsResult whether text printed in place of a result is the author's mistake */
    Object run(Map<String, Object> bindings, boolean expectsResult) throws Exception;
}
