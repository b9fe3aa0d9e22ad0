package org.xwiki.contrib.xapp.rest.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

import org.apache.commons.lang3.function.FailableSupplier;

/**
 * Holds an export in a temporary file at first, so that a quick one has its length and an early failure its JSON
 * error. After a delay it begins the answer, and passes on the bytes as they come.
 */
final class ExportStream extends OutputStream {
    /** The client is gone, or wanted only the headers. */
    static final class HungUp extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private interface Transfer {
        void run() throws IOException;
    }

    private static final int BUFFER_BYTES = 64 * 1024;

    /** Only sending shows that the client has hung up, so a slow export does not wait for a full buffer. */
    private static final long FLUSH_NANOS = Duration.ofMillis(200).toNanos();

    /** Sends the headers, and gives the stream to the client. */
    private final FailableSupplier<OutputStream, IOException> answer;

    private final boolean headersOnly;

    private FileChannel file;

    private OutputStream held;

    private OutputStream client;

    private boolean hungUp;

    private boolean ended;

    private long flushed = System.nanoTime();

    ExportStream(FailableSupplier<OutputStream, IOException> answer, boolean headersOnly) {
        this.answer = answer;
        this.headersOnly = headersOnly;
    }

    void open() throws IOException {
        file = FileChannel.open(Files.createTempFile("xapp-export", null), StandardOpenOption.READ,
            StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        held = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
    }

    /** Sends the headers from another thread, since the export may be waiting for the database by then. */
    void beginAfter(int seconds) {
        if (seconds <= 0) {
            begin();
        } else {
            CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(this::begin);
        }
    }

    private synchronized void begin() {
        if (!ended) {
            try {
                client = answer.get();
                hungUp = headersOnly;
            } catch (IOException e) {
                hungUp = true;
            }
        }
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        if (client == null && !hungUp) {
            held.write(bytes, offset, length);
            return;
        }
        sendHeld();
        send(() -> client.write(bytes, offset, length));
        if (System.nanoTime() - flushed > FLUSH_NANOS) {
            send(client::flush);
            flushed = System.nanoTime();
        }
    }

    /** @return the whole file if the answer has not begun; else null, and the client has been sent the rest */
    synchronized FileChannel finish() throws IOException {
        ended = true;
        if (client == null && !hungUp) {
            held.flush();
            return file.position(0);
        }
        sendHeld();
        send(() -> client.flush());
        return null;
    }

    /** Gives up, and says whether the answer has begun. If so, the client gets the words that end a failed file. */
    synchronized boolean abandon() {
        ended = true;
        if (client != null) {
            try {
                sendHeld();
                send(client::flush);
            } catch (IOException e) {
                // The transfer is about to be broken anyway.
            }
        }
        return client != null || hungUp;
    }

    private void sendHeld() throws IOException {
        if (file.isOpen()) {
            held.flush();
            try (InputStream start = Channels.newInputStream(file.position(0))) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int count; (count = start.read(buffer)) > 0;) {
                    int length = count;
                    send(() -> client.write(buffer, 0, length));
                }
            }
        }
    }

    /** Tells the client's failures from those of the temporary file, which are the server's. */
    private void send(Transfer transfer) throws HungUp {
        try {
            if (!hungUp) {
                transfer.run();
                return;
            }
        } catch (IOException e) {
            hungUp = true;
        }
        throw new HungUp();
    }

    /** Drops the temporary file; the client's stream is the container's to end. */
    @Override
    public synchronized void close() throws IOException {
        ended = true;
        if (file != null) {
            file.close();
        }
    }
}
