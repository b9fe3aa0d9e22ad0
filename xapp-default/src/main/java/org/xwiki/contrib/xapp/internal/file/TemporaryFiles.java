package org.xwiki.contrib.xapp.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/**
 * Files that cannot outlive the process, even after a crash. The system drops the name of one as it is opened (on
 * Windows, when the process ends), so there is nothing to clean up and no other process's file to mistake for ours.
 */
public final class TemporaryFiles {
    private TemporaryFiles() {
    }

    public static FileChannel create(Path folder) throws IOException {
        return FileChannel.open(Files.createTempFile(folder, "xapp", null), StandardOpenOption.READ,
            StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Reads from the start, apart from any other reader. Closing the stream leaves the file open. */
    public static InputStream read(FileChannel file) throws IOException {
        return new BoundedSeekableByteChannelInputStream(0, file.size(), file);
    }
}
