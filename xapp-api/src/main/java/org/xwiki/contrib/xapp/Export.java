package org.xwiki.contrib.xapp;

import java.io.IOException;
import java.io.OutputStream;

/**
 * A file of items, made as it is written.
 *
 * @since 1.0
 */
public interface Export {
    /** The media type, for the header {@code Content-Type}. */
    String getContentType();

    /** The app's title with the format's extension, safe for any file system. */
    String getFileName();

    /** Writes the file and leaves the stream open. After a failure the bytes written never read as a whole file. */
    void writeTo(OutputStream output) throws IOException;
}
