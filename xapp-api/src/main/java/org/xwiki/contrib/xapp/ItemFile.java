package org.xwiki.contrib.xapp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

import org.xwiki.stability.Unstable;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * A file of an item. Its bytes are read only when they are asked for.
 *
 * @since 1.1
 */
@Unstable
public interface ItemFile extends Export {
    /** As {@link Application#getFiles} describes it. */
    @JsonValue
    Map<String, Object> getDescription();

    /** The name that it was stored under, which is anyone's text and may not suit a file system. */
    @Override
    String getFileName();

    /** In bytes. */
    long getSize();

    /** A new stream of its bytes, for the caller to close. */
    InputStream openStream() throws IOException;

    /** All of it in memory. */
    default byte[] getBytes() throws IOException {
        try (InputStream input = openStream()) {
            return input.readAllBytes();
        }
    }

    @Override
    default void writeTo(OutputStream output) throws IOException {
        try (InputStream input = openStream()) {
            input.transferTo(output);
        }
    }
}
