package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;

/** The copy of a source that an import reads, and removes when it ends. */
record Upload(Path path, TableFile file) implements Closeable {
    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            Files.deleteIfExists(path);
        }
    }
}
