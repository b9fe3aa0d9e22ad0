package org.xwiki.contrib.xapp.internal.spi;

import java.io.InputStream;

import org.apache.commons.io.function.IOSupplier;

/**
 * Attaches a file, or a new version of it, or removes it.
 *
 * @param content gives a new stream each time; null to remove the file
 * @param author whose rights decide how the wiki serves it
 */
public record FileChange(String name, IOSupplier<InputStream> content, long size, String author) {
    public static FileChange removal(String name) {
        return new FileChange(name, null, 0, null);
    }
}
