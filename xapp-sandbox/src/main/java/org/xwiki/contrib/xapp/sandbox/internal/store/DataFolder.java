package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.sandbox.SandboxException;

/** The folder of an embedded database that persists, held by one sandbox at a time. */
final class DataFolder implements AutoCloseable {
    private final Path path;
    private FileChannel format;

    DataFolder(Path folder) {
        path = folder.toAbsolutePath();
        try {
            open();
        } catch (IOException e) {
            throw refusal("it cannot be written (" + e + ")");
        } catch (OverlappingFileLockException e) {
            throw refusal("another sandbox is using it");
        }
    }

    private void open() throws IOException {
        if (Files.isRegularFile(path) || path.toString().contains(";") || path.toString().contains("${")) {
            throw refusal("it must be a folder, with no ; or ${ in its path");
        }
        Path file = Files.createDirectories(path).resolve("format");
        try (Stream<Path> content = Files.list(path)) {
            if (!Files.exists(file) && content.anyMatch(each -> !each.getFileName().toString().startsWith("."))) {
                throw refusal("it holds other files. Give an empty or new folder");
            }
        }
        format = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        // The system drops this lock with the process. HSQLDB's own would hold up a restart after a crash.
        if (format.tryLock() == null) {
            throw refusal("another sandbox is using it");
        }
        ByteBuffer bytes = ByteBuffer.allocate(20);
        format.read(bytes);
        String found = StandardCharsets.UTF_8.decode(bytes.flip()).toString().strip();
        if (found.isEmpty()) {
            format.write(StandardCharsets.UTF_8.encode(Schema.FORMAT + "\n"), 0);
            format.force(true);
        } else if (!found.equals(Schema.FORMAT)) {
            throw refusal(Schema.otherFormat(found));
        }
    }

    /** With no write delay, a commit returns once it is on the disk. */
    String url() {
        return "jdbc:hsqldb:file:" + path.resolve("database") + ";hsqldb.write_delay=false;hsqldb.lock_file=false";
    }

    private SandboxException refusal(String cause) {
        close();
        return new SandboxException("Cannot use the data folder " + path + ": " + cause);
    }

    @Override
    public void close() {
        try {
            if (format != null) {
                format.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
