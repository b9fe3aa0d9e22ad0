package org.xwiki.contrib.xapp.rest.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

import org.apache.commons.lang3.function.FailableConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

/** What goes over the wire where the containers differ: long exports and refused uploads. */
@ParameterizedClass
@ValueSource(strings = {"Jetty", "Tomcat"})
@Timeout(120)
class ContainersTest {
    private static final String EXPORT = "GET /xapp/A/export HTTP/1.1";

    private static final Application APP = mock(Application.class);

    private static final Map<String, Object> SETTINGS = new ConcurrentHashMap<>();

    private static Container container;

    @Parameter
    private String kind;

    @BeforeParameterizedClassInvocation
    static void start(String kind, @TempDir Path folder) throws Exception {
        container = Container.start(kind, folder, APP, SETTINGS);
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        container.server().close();
    }

    @Test
    void aQuickExportHasItsLength() throws IOException {
        exports(60, output -> output.write(bytes("a,b")));
        String answer = fetch(EXPORT);
        assertTrue(answer.matches("(?s)HTTP/1.1 200 .*Content-Length: 3\r\n.*\r\na,b"), answer);
        assertTrue(answer.contains("XWiki-User: Ada"), answer);
    }

    @Test
    void anEarlyFailureIsJson() throws IOException {
        exports(60, output -> {
            output.write(new byte[200_000]);
            throw new XAppException(ErrorCode.BUSY, "Later").withDetail("retryAfter", 7);
        });
        String answer = fetch(EXPORT);
        assertTrue(answer.matches("(?s)HTTP/1.1 429 .*Retry-After: 7\r\n.*\"code\":\"busy\".*"), answer);
        assertFalse(answer.contains("Content-Disposition"), answer);
    }

    @Test
    void aSlowExportBeginsWhileItWaitsAndArrivesWhole() throws IOException {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        exports(1, output -> {
            output.write(bytes("first,"));
            begun.join();
            output.write(bytes("last"));
        });
        HttpURLConnection connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + container.port()
            + "/xapp/A/export").toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(60_000);
        try (InputStream body = connection.getInputStream()) {
            assertEquals("Ada", connection.getHeaderField("XWiki-User"));
            assertEquals("text/csv", connection.getContentType());
            assertTrue(connection.getHeaderField("Content-Disposition").contains("A.csv"));
            begun.complete(null);
            assertEquals("first,last", new String(body.readAllBytes(), StandardCharsets.UTF_8));
        } finally {
            begun.complete(null);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"close", "keep-alive"})
    void aLateFailureLeavesOutTheLastChunk(String connection) throws IOException {
        exports(0, output -> {
            output.write(bytes("row"));
            throw new IllegalStateException("The database is gone");
        });
        try (Socket socket = send(EXPORT + "\r\nConnection: " + connection)) {
            String answer = read(socket);
            assertTrue(answer.matches("(?s)HTTP/1.1 200 .*Transfer-Encoding: chunked.*\r\n3\r\nrow(\r\n)?"), answer);
        }
        exports(0, output -> output.write(bytes("row")));
        assertTrue(fetch(EXPORT).endsWith("row\r\n0\r\n\r\n"));
    }

    @Test
    void withoutChunksAnExportIsHeldToItsEnd() throws IOException {
        exports(0, output -> output.write(bytes("row")));
        String answer = fetch("GET /xapp/A/export HTTP/1.0");
        assertTrue(answer.contains("Content-Length: 3"), answer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "HEAD"})
    void anEndlessExportStopsWhenNobodyReadsIt(String method) throws Exception {
        CountDownLatch stopped = new CountDownLatch(1);
        exports(0, output -> {
            try {
                while (true) {
                    output.write(bytes("row"));
                    LockSupport.parkNanos(10_000_000);
                }
            } finally {
                stopped.countDown();
            }
        });
        try (Socket socket = send(method + " /xapp/A/export HTTP/1.1")) {
            assertEquals('H', socket.getInputStream().read());
        }
        assertTrue(stopped.await(60, TimeUnit.SECONDS));
    }

    /** As a browser does, the client sends everything before it reads. */
    @ParameterizedTest
    @ValueSource(ints = {403, 413})
    void aRefusedUploadGetsItsReason(int status) throws IOException {
        doThrow(new XAppException(status == 403 ? ErrorCode.FORBIDDEN : ErrorCode.TOO_LARGE, "No")).when(APP)
            .importItems(any(), any());
        try (Socket socket = send("POST /xapp/A/import HTTP/1.1\r\nContent-Type: text/csv\r\n"
            + "Content-Length: 40000000")) {
            for (int megabyte = 0; megabyte < 40; megabyte++) {
                socket.getOutputStream().write(new byte[1_000_000]);
            }
            String answer = read(socket);
            assertTrue(answer.matches("(?s)HTTP/1.1 " + status + " .*\\{\"error\":\"No\".*} *"), kind + answer);
        }
    }

    @Test
    void aRefusedFileOfAnySizeGetsItsReason() throws IOException {
        doThrow(new XAppException(ErrorCode.TOO_LARGE, "No")).when(APP).storeFile(any(), any(), any());

        try (Socket socket = send("PUT /xapp/A/items/a/files/f HTTP/1.1\r\nContent-Length: 500000000")) {
            byte[] megabyte = new byte[1_000_000];
            for (int sent = 0; sent < 500; sent++) {
                socket.getOutputStream().write(megabyte);
            }
            String answer = read(socket);
            assertTrue(answer.matches("(?s)HTTP/1.1 413 .*\\{\"error\":\"No\".*} *"), kind + answer);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 8_200, 200_000})
    void aFileArrivesWholeWithItsLength(int size) throws IOException {
        ItemFile file = mock(ItemFile.class);
        when(file.getSize()).thenReturn((long) size);
        when(file.getFileName()).thenReturn("f.html");
        when(file.getContentType()).thenReturn("text/html\r\nX: y");
        when(file.openStream()).thenReturn(new ByteArrayInputStream(bytes("x".repeat(size))));
        when(APP.getFile(any(), any())).thenReturn(file);

        String[] answer = fetch("GET /xapp/A/items/a/files/f HTTP/1.1").split("\r\n\r\n", -1);

        assertEquals("x".repeat(size), answer[1]);
        assertTrue(answer[0].lines().toList().containsAll(List.of("Content-Length: " + size,
            "Content-Type: application/octet-stream", "XWiki-User: Ada")), answer[0]);
    }

    @Test
    void aFileThatCannotBeOpenedIsAJsonError() throws IOException {
        ItemFile file = mock(ItemFile.class);
        when(file.getFileName()).thenReturn("f.txt");
        when(file.getContentType()).thenReturn("text/plain");
        when(file.openStream()).thenThrow(new XAppException(ErrorCode.CONFLICT, "Replaced"));
        when(APP.getFile(any(), any())).thenReturn(file);
        String answer = fetch("GET /xapp/A/items/a/files/f HTTP/1.1");
        assertTrue(answer.startsWith("HTTP/1.1 409") && answer.contains("\"code\":\"conflict\""), answer);
    }

    /** Lengths around those at which an answer is sent in another way. */
    @ParameterizedTest
    @ValueSource(ints = {100, 2_100, 9_000, 64_000, 66_000})
    void jsonOfAnyLengthArrivesWholeWithItsHeaders(int length) throws IOException {
        when(APP.getIndex()).thenReturn(Map.of("a", "x".repeat(length)));

        HttpURLConnection connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + container.port()
            + "/xapp/A/index").toURL().openConnection(Proxy.NO_PROXY);

        try (InputStream body = connection.getInputStream()) {
            assertEquals("{\"a\":\"" + "x".repeat(length) + "\"}",
                new String(body.readAllBytes(), StandardCharsets.UTF_8));
        }
        assertEquals("Ada", connection.getHeaderField("XWiki-User"));
        assertTrue(connection.getContentType().startsWith("application/json"), connection.getContentType());
    }

    @Test
    void theReasonDoesNotWaitForTheUpload() throws IOException {
        doThrow(new XAppException(ErrorCode.FORBIDDEN, "No")).when(APP).importItems(any(), any());
        try (Socket socket = send("POST /xapp/A/import HTTP/1.1\r\nContent-Type: text/csv\r\n"
            + "Content-Length: 40000000")) {
            socket.setSoTimeout(20_000);
            assertEquals("HTTP/1.1 403", new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
        }
    }

    private static void exports(int streamAfter, FailableConsumer<OutputStream, IOException> rows) {
        SETTINGS.put("xapp.rest.streamAfterSeconds", streamAfter);
        when(APP.exportItems(any())).thenReturn(new Export() {
            @Override
            public String getContentType() {
                return "text/csv";
            }

            @Override
            public String getFileName() {
                return "A.csv";
            }

            @Override
            public void writeTo(OutputStream output) throws IOException {
                rows.accept(output);
            }
        });
    }

    private static Socket send(String head) throws IOException {
        Socket socket = new Socket("127.0.0.1", container.port());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(bytes(head + "\r\nHost: localhost\r\n\r\n"));
        return socket;
    }

    private static String fetch(String head) throws IOException {
        try (Socket socket = send(head + "\r\nConnection: close")) {
            return read(socket);
        }
    }

    private static String read(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
