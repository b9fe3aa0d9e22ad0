package org.xwiki.contrib.xapp.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

import org.apache.commons.io.function.IOSupplier;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.spi.FileInfo;

/** A file that the caller was found to have view right on. */
public final class DefaultItemFile implements ItemFile {
    private final FileInfo info;

    private final IOSupplier<InputStream> content;

    DefaultItemFile(FileInfo info, IOSupplier<InputStream> content) {
        this.info = info;
        this.content = content;
    }

    @Override
    public Map<String, Object> getDescription() {
        return FileReader.describe(info);
    }

    @Override
    public String getFileName() {
        return info.name();
    }

    @Override
    public String getContentType() {
        return info.mimeType();
    }

    @Override
    public long getSize() {
        return info.size();
    }

    @Override
    public InputStream openStream() throws IOException {
        return content.get();
    }

    @Override
    public String toString() {
        return Json.pretty(getDescription());
    }
}
