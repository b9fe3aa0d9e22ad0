package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.function.Predicate;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.io.IOUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.bulk.table.FileLimits;
import org.xwiki.contrib.xapp.internal.bulk.table.FileOptions;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.file.Sources;

/** Takes copies of the sources of imports, and refuses those past the limits. */
@Component(roles = Uploads.class)
@Singleton
public class Uploads {
    @Inject
    private Sources sources;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** @param isHeader tells the names that a header may have; null where none is known */
    public TableFile take(Object source, FileOptions options, Predicate<String> isHeader) {
        FileLimits limits = FileLimits.of(configuration);
        FileChannel copy = null;
        TableFile file = null;
        try {
            copy = sources.copy(source, limits.bytes(),
                () -> Limit.IMPORT_BYTES.exceeded(limits.bytes(), "bytes in an import"));
            file = new TableFile(copy, sources.folder(), options, limits);
            file.checkRows(isHeader);
            return file;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(file, copy);
            throw Errors.of(e);
        }
    }
}
