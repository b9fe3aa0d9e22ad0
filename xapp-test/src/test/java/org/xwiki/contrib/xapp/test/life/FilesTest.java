package org.xwiki.contrib.xapp.test.life;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** The files of items. */
class FilesTest {
    private static final XClass PREFERENCES = XClass.of("XWiki.XWikiPreferences", Field.number("upload_maxsize"));

    private static final XClass TYPES = XClass.of("XWiki.Attachment.Validation.Code.AttachmentMimetypeRestrictionClass",
        Field.staticList("allowedMimetypes", "").multiple().relational(),
        Field.staticList("blockedMimetypes", "").multiple().relational());

    private final Host host = Host.shared();

    private final User editor = host.user("Editor");

    private final App app = host.app("Makers", Field.string("name"));

    private String file(String id, String name) {
        return app.path("items", id, "files", name);
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private List<String> names(String id) {
        return editor.get(app.path("items", id, "files")).ok().json().findValuesAsText("name");
    }

    private String version(String id) {
        return editor.get(app.item(id)).ok().json().at("/doc/version").asText();
    }

    @OnEachDatabase
    void anItemListsItsFilesOnRequest(Database database) {
        App makers = database.host().app("Makers", Field.string("name"));
        makers.entry("m1", "name", "Zinc Works").attachment("terms.txt", bytes("Net 30"));
        makers.entry("m2", "name", "Alder Mill");
        User guest = makers.load().host().guest();

        JsonNode files = guest.get(makers.path("items", "m1", "files")).ok().json();
        assertEquals(json(quoted("{'name': 'terms.txt', 'size': 6, 'mimeType': 'text/plain', 'version': '1.1',"
            + " 'author': 'XWiki.superadmin'}")), files.get(0).<ObjectNode>deepCopy().remove(List.of("date", "url")));
        assertEquals("Net 30", guest.get(URI.create(guest.host().url()).resolve(files.at("/0/url").asText()).toString())
            .ok().text());
        assertFalse(guest.get(makers.item("m1")).json().get("doc").has("files"));
        JsonNode item = guest.get(makers.item("m1"), "properties", "doc.files").ok().json();
        assertEquals(files, item.at("/doc/files"));
        assertEquals(List.of(files, json("[]")),
            guest.get(makers.path("items"), "properties", "name,doc.files").ok().json().findValues("files"));
        guest.host().superadmin().put(makers.item("m1"), item).expect(200);

        assertEquals(List.of("m2"), guest.get(makers.path("items"), "query", "doc.files is empty").ids());
        assertEquals(List.of("m1"), guest.get(makers.path("items"), "query", "doc.files is not empty").ids());
        guest.get(makers.path("items"), "query", "doc.files = 1").error(400, "bad_request", "is empty");
        guest.get(makers.path("items"), "order", "doc.files").error(400, "bad_request", "is empty");
        guest.get(makers.path("export"), "properties", "doc.files").error(400, "bad_request", "is empty");
        guest.host().superadmin().delete(makers.path("items", "m1", "files", "terms.txt")).ok();
        assertEquals(List.of("m1", "m2"), guest.get(makers.path("items"), "query", "doc.files is empty").ids());
    }

    @OnEachDatabase
    void aFileIsStoredReplacedAndDeleted(Database database) {
        App notes = database.host().app("Notes", Field.string("name"));
        notes.entry("a", "name", "A");
        User user = notes.load().host().user("Editor");
        String path = notes.path("items", "a", "files", "scan.bin");
        byte[] large = new byte[1_300_000];
        new Random(1).nextBytes(large);

        Response first = user.put(path, new byte[0]).expect(201);
        assertEquals(0, user.get(first.header("Location")).ok().bytes().length);
        JsonNode second = user.put(path, large).expect(200).json();
        assertEquals(List.of("1.2", "1300000", user.reference()),
            Stream.of("version", "size", "author").map(key -> second.get(key).asText()).toList());
        assertArrayEquals(large, user.get(path).ok().bytes());
        assertEquals(json(map("name", "A")), user.get(notes.item("a")).data());

        assertEquals(json("{}"), user.delete(path).ok().json());
        user.get(path).error(404, "not_found", "scan.bin");
        user.delete(path).error(404, "not_found", "scan.bin");
        user.put(path, bytes("again")).expect(201);
        assertEquals("again", user.get(path).text());
    }

    @Test
    void aDownloadHasATagAndRanges() {
        String text = "0123456789".repeat(3_000);
        app.entry("a").attachment("n.txt", bytes(text));
        app.load();
        Function<String, Response> range =
            asked -> editor.request("GET", file("a", "n.txt")).header("Range", asked).send();
        String tag = editor.get(file("a", "n.txt")).ok().header("ETag");

        editor.request("GET", file("a", "n.txt")).header("If-None-Match", tag).send().expect(304);
        assertEquals("30000", editor.request("HEAD", file("a", "n.txt")).send().ok().header("Content-Length"));
        assertEquals("bytes 2-4/30000", range.apply("bytes=2-4").expect(206).header("Content-Range"));
        assertEquals("234", range.apply("bytes=2-4").text());
        assertEquals(text.substring(7), range.apply("bytes=7-").expect(206).text());
        assertEquals("89", range.apply("bytes=-2").expect(206).text());
        assertEquals("9", range.apply("bytes=29999-99999").expect(206).text());
        assertEquals("bytes */30000", range.apply("bytes=30000-").expect(416).header("Content-Range"));
        assertEquals(text, range.apply("bytes=0-1,5-6").expect(200).text());

        editor.put(file("a", "n.txt"), bytes("new")).ok();
        assertEquals("new", editor.request("GET", file("a", "n.txt")).header("Range", "bytes=1-")
            .header("If-Range", tag).header("If-None-Match", tag).send().expect(200).text());
    }

    @ParameterizedTest
    @ValueSource(strings = {"page.html", "icon.svg", "a \"b\"; c=d.txt", "Übergabe 報告 😀.pdf", "50%+1&#?.t@t", "noext",
        ".hidden", "<img src=x>{{html}}$x.txt", "a.расширение"})
    void aNameStaysTextAndNothingIsShownInline(String name) {
        app.entry("a", "name", "A");
        app.load();
        byte[] content = bytes("<html><script>alert(1)</script></html>");

        assertEquals(name, host.superadmin().put(file("a", name), content).expect(201).json().get("name").asText());
        host.superadmin().delete(app.item("a")).ok();
        Deleted.restore(host.superadmin(), app.path(), "a").ok();

        Response answer = editor.get(file("a", name)).ok();
        assertEquals(List.of(name), names("a"));
        assertArrayEquals(content, answer.bytes());
        assertEquals("attachment; filename=\"" + name.replaceAll("[^\\w .-]", "_") + "\"; filename*=UTF-8''"
            + Kit.encode(name), answer.header("Content-Disposition"));
        assertEquals("nosniff", answer.header("X-Content-Type-Options"));
    }

    @Test
    void aRefusedUploadSaysWhyAndLeavesNothing() {
        app.entry("a").attachment("kept.txt", bytes("kept"));
        app.rights().object(PREFERENCES, "upload_maxsize", 1000).object(TYPES, "blockedMimetypes", List.of("image/*"));
        app.load();
        byte[] png = HexFormat.of().parseHex("89504e470d0a1a0a0000000d49484452");

        editor.put(file("a", "kept.txt"), new byte[1001]).error(413, "too_large", "1000 bytes");
        editor.put(file("a", "kept.txt"), new byte[20_000_000]).error(413, "too_large", "1000 bytes");
        editor.put(file("a", "kept.txt"), BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[5000])))
            .error(413, "too_large", "1000 bytes");
        editor.put(file("a", "kept.txt") + "?checkSize=1001", new byte[0]).error(413, "too_large");
        editor.put(file("a", "kept.txt") + "?checkSize=1000", new byte[0]).expect(200);
        editor.put(file("a", "kept.txt"), png).error(415, "unsupported_media_type", "image/png");
        editor.request("PUT", file("a", "x")).header("Content-Type", "multipart/form-data; boundary=b")
            .body(bytes("--b--\r\n")).send().error(415, "unsupported_media_type", "the file itself");
        for (String name : List.of("a/b", "a\\b", "line\nbreak", "end ", "é".repeat(128), "a." + "é".repeat(31))) {
            assertTrue(editor.put(file("a", name), bytes("x")).error(422, "invalid").get("fields").has("@name"));
        }
        editor.put(file("missing", "x"), bytes("x")).error(404, "not_found");

        assertEquals(List.of("kept.txt"), names("a"));
        assertEquals("kept", editor.get(file("a", "kept.txt")).text());
        assertEquals("1.1", version("a"));
        editor.put(file("a", "é".repeat(97) + "." + "é".repeat(30)), new byte[1000]).expect(201);
    }

    @Test
    void anUploadThatBreaksOffLeavesTheEarlierVersion() throws IOException {
        app.entry("a").attachment("kept.txt", bytes("kept"));
        app.load();
        URI url = URI.create(host.url() + "/rest/xapp" + file("a", "kept.txt"));

        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream().write(bytes("PUT " + url.getRawPath() + " HTTP/1.1\r\nHost: " + url.getAuthority()
                + "\r\nAuthorization: " + editor.authorization() + "\r\nContent-Length: 900000\r\n\r\n"));
            socket.getOutputStream().write(new byte[400_000]);
            socket.shutdownOutput();
            assertEquals("HTTP/1.1 400", new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
        }

        assertEquals("kept", editor.get(file("a", "kept.txt")).text());
        assertEquals("1.1", version("a"));
    }

    @Test
    void filesHaveThePagesRights() {
        app.entry("closed").attachment("f.txt", bytes("secret")).deny("view", editor);
        app.entry("readOnly").attachment("f.txt", bytes("open")).deny("edit", editor);
        app.load();

        for (String name : List.of("f.txt", "none.txt")) {
            editor.get(file("closed", name)).error(403, "forbidden");
            editor.put(file("readOnly", name), bytes("x")).error(403, "forbidden");
            editor.delete(file("readOnly", name)).error(403, "forbidden");
        }
        editor.get(app.path("items", "closed", "files")).error(403, "forbidden");
        host.guest().put(file("readOnly", "g.txt"), bytes("x")).error(401, "unauthenticated");
        assertEquals("open", editor.get(file("readOnly", "f.txt")).ok().text());
    }

    @Test
    void scriptsHaveTheSameCalls() {
        Page source = app.entry("a").attachment("terms.txt", bytes("Net 30"));
        app.entry("b");
        app.load();

        assertEquals("[copy.txt, named.txt, typed.txt] Net 30 text/plain [:]", editor.groovy("""
            def app = services.xapp.getApp('%s')
            app.storeFile('b', 'copy.txt', app.getFile('a', 'terms.txt'))
            app.storeFile('b', 'named.txt', '%s@terms.txt')
            app.storeFile('b', 'typed.txt', 'Hi'.bytes)
            def file = app.getFile('b', 'copy.txt')
            print "${app.getFiles('b')*.name} ${new String(file.bytes)} $file.contentType "
            print app.deleteFile('b', 'copy.txt')""".formatted(app.id(), source.reference())));
        assertEquals("2", editor.velocity("$services.xapp.getApp('" + app.id() + "').getFile('b', 'typed.txt').size"));
    }

    @OnTwoNodes
    void uploadsOnTwoNodesEachGetAVersion(Database database) {
        App shared = database.host().plainApp("Shared", Field.string("name"));
        shared.entry("a");
        User first = shared.load().host().superadmin();
        List<User> nodes = List.of(first, first.on(first.host().secondNode()));
        String path = shared.path("items", "a", "files", "f.txt");

        together(6, client -> nodes.get(client % 2).put(path, bytes("x".repeat(client + 1))).ok());

        JsonNode file = first.get(shared.path("items", "a", "files")).ok().json().get(0);
        assertEquals("1.6", file.get("version").asText());
        nodes.forEach(node -> assertEquals("x".repeat(file.get("size").asInt()), node.get(path).ok().text()));
    }

    @Test
    void aFileIsNeverReadWithTheSizeOfAnotherVersion() {
        App files = Host.shared().app("Replaced", Field.string("name"));
        files.entry("a").attachment("f.txt", bytes("Short"));
        assertEquals("conflict", files.load().host().superadmin().groovy("""
            def app = services.xapp.getApp('%s'), file = app.getFile('a', 'f.txt')
            app.storeFile('a', 'f.txt', 'Much longer'.bytes)
            try { print file.bytes } catch (e) { print e.code }""".formatted(files.id())));
    }
}
