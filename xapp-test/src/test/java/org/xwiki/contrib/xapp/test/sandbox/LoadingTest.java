package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.object;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.page;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.toy;
import static org.xwiki.contrib.xapp.test.sandbox.Pages.xar;

/** Loading XARs, folders and files into the sandbox. */
class LoadingTest {
    private static final int LIMIT = 2_000_000;
    private static Running running;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start(@TempDir Path classes) throws IOException {
        Needs.sandbox();
        running = Running.start(Sandbox.builder().property("xapp.sandbox.loadBytes", String.valueOf(LIMIT))
            .load(xar(classes, "Shop/ToyClass.xml", Pages.toyClass())));
    }

    @AfterAll
    static void stop() {
        if (running != null) {
            running.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6"})
    void readsEveryFormat(String format) throws IOException {
        String name = unique("Top");
        String attributes = (format.isEmpty() ? "" : " version='" + format + "'")
            + (format.compareTo("1.2") < 0 ? "" : " reference='Shop." + name + "' locale=''");
        load("<xwikidoc" + attributes + "><web>Shop</web><name>" + name + "</name><language/><version>3.2</version>"
            + "<author>xwiki:XWiki.Maker</author><date>1334327542000</date><title>A top</title>"
            + object("<name>Top</name>", "<qty>3</qty>", "<made>Sat Jan 02 03:04:05 UTC 2010</made>",
                "<tags><value>oak</value><value>a|b</value></tags>", "<sold>1</sold>", "<gone>x</gone>")
            + "</xwikidoc>");

        JsonNode item = running.toy(name).ok().json();
        assertEquals(json("""
            {"name": "Top", "qty": 3, "made": 1262401445000, "tags": ["oak", "a|b"], "sold": true, "note": ""}"""),
            item.get("data"));
        assertEquals(List.of("3.2", "XWiki.Maker", "1334327542000", "A top"),
            Stream.of("version", "author", "date", "title").map(key -> item.get("doc").get(key).asText()).toList());
    }

    @Test
    void readsWhatOnlyXml11CanHoldInALongText() throws IOException {
        load(toy("Long", "<note>" + "a&#x1;😀<![CDATA[<]]]>".repeat(20_000) + "</note>"));
        assertEquals("a\u0001😀<]".repeat(20_000), running.toy("Long").data().get("note").asText());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,UTF-8,true", "UTF-16,UTF-16LE,true", "ISO-8859-1,ISO-8859-1,false",
        "windows-1252,windows-1252,false"})
    void readsTheDeclaredEncoding(String declared, String charset, boolean mark) throws IOException {
        String name = unique("Coded");
        String xml = toy(name, "<note>é\nà</note>").replace("UTF-8", declared).replace("\n", "\r\n");
        running.sandbox().load(
            Files.write(folder.resolve("a.XML"), ((mark ? "\uFEFF" : "") + xml).getBytes(Charset.forName(charset))));
        assertEquals("é\nà", running.toy(name).data().get("note").asText());
    }

    @Test
    void readsDatesInTheMachinesZoneAndListsAsText() throws IOException {
        load(toy("Old", "<made>1989-04-16 10:20:30.45</made>", "<tags>oak,elm|a\\|b</tags>"));
        JsonNode data = running.toy("Old").data();
        assertEquals(LocalDateTime.parse("1989-04-16T10:20:30.045").atZone(ZoneId.systemDefault()).toInstant()
            .toEpochMilli(), data.get("made").asLong());
        assertEquals(json("[\"oak\", \"elm\", \"a|b\"]"), data.get("tags"));
    }

    @Test
    void passesOverWhatLiesBesidePages() throws IOException {
        Path zipped = Files.write(folder.resolve("export.zip"), Pages.zip("package.xml", "<package/>",
            "__MACOSX/Shop/._Zipped.xml", "\0\5", "Shop/Zipped.xml", toy("Zipped"), "notes.txt", "hello"));
        Path project = Files.createDirectories(folder.resolve("project/src/Shop")).getParent().getParent();
        Files.writeString(project.resolve("pom.xml"), "<project/>");
        Files.writeString(project.resolve("src/Shop/Loose.xml"), toy("Loose"));
        running.sandbox().load(Files.writeString(folder.resolve("README.md"), "hello"), zipped, project);
        running.toy("Zipped").expect(200);
        running.toy("Loose").expect(200);
    }

    @Test
    void replacesAPageWithANewVersionAndKeepsTranslationsApart() throws IOException {
        load(page("Shop.Twice", "<title>First</title>" + object("<qty>1</qty>")));
        load(page("Shop.Twice", "<title>Second</title>" + object("<qty>2</qty>")));
        load(page("Shop.Twice", "<title>Autre</title>" + object("<qty>9</qty>")).replace("locale=\"", "locale=\"fr"));

        assertEquals("Second", running.toy("Twice").json().at("/doc/title").asText());
        JsonNode history = running.request("GET", Pages.APP + "/items/Twice/history").send().ok().json();
        assertEquals(List.of("2.1", "1.1"), history.findValuesAsText("version"));
        assertEquals(json("{\"from\": 1, \"to\": 2}"), history.at("/0/changes/qty"));
    }

    @Test
    void keepsAttachmentsForScriptsToImport() throws IOException {
        String csv = Base64.getMimeEncoder(8, new byte[] {'\n'}).encodeToString(
            "@id,qty\nAttached,7\n".getBytes(StandardCharsets.UTF_8));
        load(page("Shop.Data", "<attachment><filename>a.csv</filename><content>" + csv + "</content></attachment>"));
        running.groovy("services.xapp.getApp('Shop.ToyClass').importItems('Shop.Data@a.csv', [:]).join()");
        assertEquals(7, running.toy("Attached").data().get("qty").asInt());
    }

    @Test
    void aLoadedUserMayEditAndAGuestCanBeMadeToSignIn() throws IOException {
        String store = "services.xapp.getApp('Shop').storeItem('Mine', [qty: 1])?.code";
        load(Page.of("XWiki.Maker").object(XClass.USERS, "active", true).toXml());
        assertEquals("", running.sandbox().run(store, "groovy", "Maker", "superadmin", null));
        assertEquals("forbidden", running.sandbox().run(store, "groovy", "Stranger", "superadmin", null));

        load(page("Back.Toy", object()));
        Request read = running.request("GET", Pages.APP + "/items/@Back.Toy").header("Authorization", null);
        read.send().expect(200);
        load(Page.of("Back.WebPreferences").object(XClass.of("XWiki.XWikiPreferences", Field.bool("authenticate_view")),
            "authenticate_view", true).toXml());
        read.send().expect(401);
    }

    @Test
    void objectsFollowAClassThatChanges() throws IOException {
        XClass before = XClass.of("Moved.ThingClass", Field.string("size"), Field.staticList("kind", "a|b"));
        running.sandbox().load(xar(folder, "C.xml", Page.defining(before).toXml(),
            "T.xml", Page.of("Moved.Thing").object(before, "size", "42", "kind", "a").toXml()));
        load(Page.defining(XClass.of(before.name(), Field.number("size"),
            Field.staticList("kind", "a|b").multiple().relational())).toXml());

        assertEquals(List.of("Thing"), running.request("GET", "/Moved.ThingClass/items")
            .options("query", "size > 41 and kind has 'a'").send().ids());
    }

    static Stream<Arguments> brokenPages() {
        return Stream.of(
            arguments("", "the file is empty"),
            arguments(toy("B").replace("</xwikidoc>", ""), "invalid XML"),
            arguments(toy("B", "<name>a & b</name>"), "line 3: invalid XML"),
            arguments(toy("B") + "<more/>", "invalid XML"),
            arguments("<a>".repeat(100_000), "invalid XML"),
            arguments("<html/>", "root element is <html>"),
            arguments("<xwikidoc><name>B</name></xwikidoc>", "neither a reference"),
            arguments(page("NoSpace", ""), "\"NoSpace\" is not a page's reference"),
            arguments(page("Shop.B", "<version>new</version>"), "\"new\" is not a version"),
            arguments(page("Shop.B", "<date>today</date>"), "<date> must be milliseconds"),
            arguments(page("Shop.B", "<title>" + "t".repeat(769) + "</title>"), "title is longer than 768"),
            arguments(page("Shop.B", object() + object()), "not a free number"),
            arguments(page("Shop.B", "<attachment><filename>a</filename><content>?</content></attachment>"), "Base64"),
            arguments(toy("B", "<qty>3.5</qty>"), "line 3: qty must be a number of the type integer"),
            arguments(toy("B", "<qty>3000000000</qty>"), "qty must be a number"),
            arguments(toy("B", "<made>2026-02-30 00:00:00.0</made>"), "made must be a date"),
            arguments(toy("B", "<sold>maybe</sold>"), "sold must be 1, 0"),
            arguments(toy("B", "<name>" + "n".repeat(769) + "</name>"), "name is longer than 768"),
            arguments(toy("B", "<qty>1</qty>").replace(Pages.CLASS, "").replace("ToyClass", "LostClass"),
                "Shop.LostClass is neither loaded"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("brokenPages")
    void aBrokenFileIsNamedAndNothingIsLoaded(String xml, String cause) throws IOException {
        Path xar = xar(folder, "Shop/Good.xml", toy("Good"), "Shop/Bad.xml", xml);
        assertRefused(xar, "Shop/Bad.xml in " + xar, cause);
    }

    @Test
    void readsNoEntity() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "outside");
        for (String entity : List.of("SYSTEM '" + outside.toUri() + "'", "'inside'")) {
            String xml = toy("Good", "<name>&e;</name>").replace("?>", "?><!DOCTYPE x [<!ENTITY e " + entity + ">]>");
            assertRefused(xar(folder, "Good.xml", xml), "Good.xml", "entity \"e\"");
        }
    }

    @Test
    void refusesWhatUnpacksPastTheLimitEvenIfTheArchiveDeniesIt() throws IOException {
        String big = page("Shop.Big", "<content>" + "x".repeat(LIMIT / 2) + "</content>");
        assertRefused(xar(folder, "Good.xml", toy("Good"), "A.xml", big, "B.xml", big), "B.xml", "loadBytes");

        byte[] zip = Pages.zip("A.xml", big.repeat(3));
        int size = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 24;
        System.arraycopy(new byte[] {9, 0, 0, 0}, 0, zip, size, 4);
        assertRefused(Files.write(folder.resolve("small.xar"), zip), "A.xml", "loadBytes");
    }

    @Test
    void refusesWhatHoldsNoPages() throws IOException {
        byte[] whole = Pages.zip("Good.xml", toy("Good"));
        byte[] cut = Arrays.copyOf(whole, whole.length - 30);
        assertRefused(Files.write(folder.resolve("cut.xar"), cut), "cut.xar", "ZIP");
        assertRefused(Files.writeString(folder.resolve("login.xar"), "<html>"), "login.xar", "ZIP");
        assertRefused(folder.resolve("missing.xar"), "missing.xar", "no such file");
        assertRefused(Files.createDirectory(folder.resolve("empty")), "empty", "holds no page");
        assertRefused(Files.writeString(folder.resolve("a.csv"), "a,b"), "a.csv", "not a XAR");
    }

    private void load(String xml) throws IOException {
        running.sandbox().load(xar(folder, "Page.xml", xml));
    }

    private static void assertRefused(Path source, String file, String cause) {
        String message = assertThrows(SandboxException.class, () -> running.sandbox().load(source)).getMessage();
        assertTrue(message.contains(file) && message.contains(cause), message);
        running.toy("Good").expect(404);
    }
}
