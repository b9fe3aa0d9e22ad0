package org.xwiki.contrib.xapp.internal;

import java.io.InputStream;

/**
 * The body of a request, as the source of a file.
 *
 * @param stream null to ask only whether a file of this length would be taken
 * @param length as declared; -1 if it is not
 */
public record Upload(InputStream stream, long length) {
}
