package org.xwiki.contrib.xapp.test.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Limits on bodies, and files in and out. */
class BodiesTest {
    private static final int MOST_BYTES = 10 * 1024 * 1024;

    private final User user = Host.shared().superadmin();

    private final App app = Host.shared().app("Bodies", Field.textArea("text"), Field.number("qty"));

    @Test
    void aBodyMayReachTheLimitButNotPassIt() {
        user.put(app.load().item("a"), padded(MOST_BYTES)).expect(201);
        byte[] tooLong = padded(MOST_BYTES + 1).getBytes(StandardCharsets.UTF_8);
        user.request("PUT", app.item("b")).header("Content-Type", "application/json")
            .body(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(tooLong))).send()
            .error(413, "too_large", "xapp.limit.bodyBytes");
        assertEquals(List.of("a"), user.get(app.path("items")).ids());
    }

    @Test
    void aConnectionOutlivesARefusalOrSaysThatItDoesNot() throws IOException {
        URI url = URI.create(app.host().url() + "/rest/xapp" + app.load().path());
        String put = "PUT " + url.getRawPath() + "/%s HTTP/1.1\r\nHost: " + url.getAuthority()
            + "\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n";
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setSoTimeout(60_000);
            // The second request declares a body past the limit, and must be answered without sending any.
            socket.getOutputStream().write((put.formatted("schema", 500_000) + padded(500_000)
                + put.formatted("items/a", 3_000_000_000L)).getBytes(StandardCharsets.UTF_8));
            String answers = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertTrue(answers.matches("(?s)HTTP/1.1 405 .*HTTP/1.1 413 .*Connection: close.*too_large.*"), answers);
        }
    }

    @Test
    void theLimitsCanBeSet() {
        try (SandboxHost host = Host.sandbox(
            settings -> settings.property("xapp.limit.bodyBytes", "100").property("xapp.limit.importBytes", "200"))) {
            App small = host.app("Small", Field.number("qty")).load();
            User admin = host.superadmin();
            admin.put(small.item("a"), padded(100)).expect(201);
            admin.put(small.item("b"), padded(101)).error(413, "too_large", "100 bytes");
            admin.post(small.path("import"), new byte[201]).error(413, "too_large", "xapp.limit.importBytes");
            admin.post(small.path("import"), BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(
                ("qty" + "\n1".repeat(100)).getBytes(StandardCharsets.UTF_8)))).error(413, "too_large", "importBytes");
            assertEquals(List.of("a"), admin.get(small.path("items")).ids());
        }
    }

    @Test
    void aByteOrderMarkIsSkippedAndEveryDigitKept() {
        assertEquals(9007199254740993L,
            user.put(app.load().item("a"), "\uFEFF{\"qty\": 9007199254740993}").data().get("qty").longValue());
    }

    @Test
    void anImportIsAJobAtItsLocation() {
        Response started =
            user.post(app.load().path("import"), "@id,qty\na,4\n".getBytes(StandardCharsets.UTF_8)).expect(202);
        Instant deadline = Instant.now().plusSeconds(120);
        JsonNode job = started.json();
        while (job.get("state").asText().equals("running") && Instant.now().isBefore(deadline)) {
            job = user.get(started.header("Location")).ok().json();
        }
        assertEquals(1, job.get("created").asInt(), job::toString);
        assertEquals("done", user.delete(started.header("Location")).ok().json().get("state").asText());
        assertEquals(4, user.get(app.item("a")).data().get("qty").asInt());
    }

    @Test
    void anExportDeclaresItsLengthAndASafeName() {
        XClass odd = XClass.of(app.space() + ".\"é; x=\"yClass", Field.string("name"));
        app.host().load(Page.defining(odd), Page.at(app.space(), "a").object(odd, "name", "x"));
        Response file = user.get(Kit.path(odd.name(), "export"), "format", "csv").ok();
        assertEquals(String.valueOf(file.bytes().length), file.header("Content-Length"));
        String name = file.header("Content-Disposition");
        assertTrue(name.matches("attachment; filename=\"[\\w .-]+\\.csv\"; filename\\*=UTF-8''[\\w.%-]+\\.csv"), name);
    }

    @Test
    void anExportThatFailsAtItsLastRowIsAnError() {
        IntStream.range(0, 5).forEach(i -> app.entry("e" + i, "qty", i, "text", "x".repeat(i * 10_000)));
        Response answer = user.get(app.load().path("export"), "format", "xlsx", "order", "qty");
        assertEquals(4, answer.status() / 100, answer::toString);
        assertTrue(answer.json().get("error").asText().contains("e4"), answer::toString);
        assertNull(answer.header("Content-Disposition"));
    }

    private static String padded(int length) {
        return "{" + " ".repeat(length - 2) + "}";
    }
}
