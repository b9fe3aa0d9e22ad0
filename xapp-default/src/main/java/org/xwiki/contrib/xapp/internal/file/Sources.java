package org.xwiki.contrib.xapp.internal.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Upload;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.environment.Environment;

/** Takes copies of what callers give as a file, to import it or to attach it. */
@Component(roles = Sources.class)
@Singleton
public class Sources {
    private static final int BUFFER = 64 * 1024;

    @Inject
    private Attachments attachments;

    @Inject
    private Guard guard;

    @Inject
    private Environment environment;

    public Path folder() throws IOException {
        return Files.createDirectories(environment.getTemporaryDirectory().toPath());
    }

    /**
     * A temporary file, which goes when it is closed. A stream that the caller gave stays open.
     *
     * @param tooLarge the refusal of a source of more than {@code most} bytes
     */
    public FileChannel copy(Object source, long most, Supplier<XAppException> tooLarge) throws IOException {
        FileChannel copy = TemporaryFiles.create(folder());
        try (InputStream stream = open(source)) {
            OutputStream output = Channels.newOutputStream(copy);
            byte[] buffer = new byte[BUFFER];
            for (int count; (count = read(stream, buffer)) > 0;) {
                if (copy.position() + count > most) {
                    throw tooLarge.get();
                }
                output.write(buffer, 0, count);
            }
            if (source instanceof Upload upload && upload.length() > copy.position()) {
                throw cutShort(null);
            }
            return copy;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(copy);
            throw e;
        }
    }

    private InputStream open(Object source) throws IOException {
        if ((source instanceof Upload upload ? upload.stream() : source) instanceof InputStream stream) {
            return CloseShieldInputStream.wrap(stream);
        } else if (source instanceof byte[] bytes) {
            return new ByteArrayInputStream(bytes);
        } else if (source instanceof ItemFile file) {
            return file.openStream();
        }
        Attachments.Ref attachment = Optional.ofNullable(source).flatMap(attachments::resolve).orElseThrow(
            () -> Errors.badRequest("The source must be an attachment, a reference such as Space.Page@file.csv, a "
                + "stream or bytes, got " + Errors.quote(source)));
        String name = "attachment " + Errors.quote(attachment.page() + "@" + attachment.name());
        guard.check(Right.VIEW, attachment.page(), "the " + name);
        return attachments.open(attachment).orElseThrow(() -> Errors.notFound("There is no " + name));
    }

    private static int read(InputStream source, byte[] buffer) {
        try {
            return source.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw cutShort(e);
        }
    }

    private static XAppException cutShort(IOException cause) {
        return new XAppException(ErrorCode.BAD_REQUEST, "The file ended before all of it had arrived", cause);
    }
}
