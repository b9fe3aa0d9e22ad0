package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.io.IOUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.bulk.table.FileLimits;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.bulk.table.TemporaryFiles;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.environment.Environment;

/** Takes copies of the sources of imports, and refuses those past the limits. */
@Component(roles = Uploads.class)
@Singleton
public class Uploads {
    private static final int BUFFER = 64 * 1024;

    @Inject
    private Attachments attachments;

    @Inject
    private Guard guard;

    @Inject
    private Environment environment;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    TableFile take(Object source, Plan plan) {
        FileLimits limits = FileLimits.of(configuration);
        FileChannel copy = null;
        TableFile file = null;
        try {
            Path folder = Files.createDirectories(environment.getTemporaryDirectory().toPath());
            copy = TemporaryFiles.create(folder);
            if (source instanceof InputStream stream) {
                copy(stream, copy, limits.bytes());
            } else {
                try (InputStream stream = open(source)) {
                    copy(stream, copy, limits.bytes());
                }
            }
            file = new TableFile(copy, folder, plan.file(), limits);
            file.checkRows(plan.columns()::isHeader);
            return file;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(file, copy);
            throw Errors.of(e);
        }
    }

    private InputStream open(Object source) {
        if (source instanceof byte[] bytes) {
            return new ByteArrayInputStream(bytes);
        }
        Attachments.Ref attachment = Optional.ofNullable(source).flatMap(attachments::resolve).orElseThrow(
            () -> Errors.badRequest("The source must be an attachment, a reference such as Space.Page@file.csv, a "
                + "stream or bytes, got " + Errors.quote(source)));
        String name = "attachment " + Errors.quote(attachment.page() + "@" + attachment.name());
        guard.check(Right.VIEW, attachment.page(), "the " + name);
        return attachments.open(attachment).orElseThrow(() -> Errors.notFound("There is no " + name));
    }

    private static void copy(InputStream source, FileChannel file, int most) throws IOException {
        byte[] buffer = new byte[BUFFER];
        long total = 0;
        OutputStream output = Channels.newOutputStream(file);
        for (int count; (count = read(source, buffer)) > 0;) {
            total += count;
            if (total > most) {
                throw Limit.IMPORT_BYTES.exceeded(most, "bytes in an import");
            }
            output.write(buffer, 0, count);
        }
    }

    private static int read(InputStream source, byte[] buffer) {
        try {
            return source.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw new XAppException(ErrorCode.BAD_REQUEST, "The file ended before all of it had arrived", e);
        }
    }
}
