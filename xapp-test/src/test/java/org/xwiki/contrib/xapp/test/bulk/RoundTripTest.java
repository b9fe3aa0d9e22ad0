package org.xwiki.contrib.xapp.test.bulk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.xml.parsers.DocumentBuilderFactory;

import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.FORMATS;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.export;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;
import static org.xwiki.contrib.xapp.test.kit.Kit.JSON;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** An export imported back changes nothing, and imported into an empty copy of the app gives the same items. */
class RoundTripTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    static final Field[] FIELDS = {Field.title("title"), Field.content("body"), Field.string("name"),
        Field.textArea("notes"), Field.number("qty"), Field.number("price", "double"), Field.number("ratio", "float"),
        Field.bool("ok"), Field.date("due"), Field.password("secret"), Field.of("page", "Page"),
        Field.staticList("kind", "a=b|b=a|=1|007"),
        Field.staticList("tags", "").multiple().relational().with("freeText", "allowed")};

    /** Values that spreadsheets and parsers like to change. */
    static App awkward(Host host) {
        App app = host.app("Awkward", FIELDS).load();
        List<String> texts = List.of("=1+1", "+33 1", "-x", "@home", "'=1", "''", " =A1", "007", "1e5", "TRUE",
            " padded ", "\u3000wide\u2003", "\t", "a,b;c\td|e", "\"quoted\" \"", "l1\r\nl2\rl3\nl4\n",
            "\u0001\u000B\u001F\u0085", "_x0041_ _x005F_x0041_", "<a>&amp;", "é😀日本", "#", "\\N", "[\"x\"]", "\uFEFFb");
        List<Object> wholes = List.of(9007199254740993L, Long.MIN_VALUE, 999999999999999L, -1, 0, 1234);
        List<Object> doubles = List.of(1.234, 0.30000000000000004, -1e-7, 1e300, Double.MIN_VALUE, 1000.0, 1e15);
        List<Object> dates = List.of("1850-03-04T05:06:07Z", "1900-02-28", "1900-03-01", "0099-01-01", 0,
            "2026-03-04T15:06:07.089Z", "9999-12-30T23:59:59.999Z");
        List<Object> operations = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i);
            operations.add(map("op", "store", "id", List.of("=id", "00", "a,b\"", "in/out", "-").get(i % 5) + i, "data",
                map("title", text, "body", text, "name", text, "notes", text, "qty", wholes.get(i % wholes.size()),
                    "price", doubles.get(i % doubles.size()), "ratio", 0.1, "ok", i % 2 == 0,
                    "due", dates.get(i % dates.size()), "secret", "hunter" + i, "page", "No.Such" + i,
                    "kind", List.of("a", "b", "007").get(i % 3),
                    "tags", List.of(List.of(text), List.of("art", "salt, fine", text), List.of("x", "y")).get(i % 3))));
        }
        operations.add(map("op", "store", "id", "blank", "data", map()));
        host.superadmin().post(app.path("batch"), operations).ok();
        return app;
    }

    @Test
    void awkwardValues() {
        App app = awkward(host);
        assertEquals(25, items(admin, app.path()).size());
        assertEquals(3 * 25, roundTrip(app.path(), FIELDS));
    }

    @Test
    void oldValuesThatAreInvalidOrLookLikeLabelsStayAsTheyAre() {
        Field[] fields = {Field.staticList("kind", "sf=Space|x=Twin|y=Twin"),
            Field.staticList("tags", "oak=Oak").multiple()};
        App app = host.app("Old", fields);
        app.entry("a", "kind", "Space", "tags", List.of("Oak", "gone"));
        app.entry("b", "kind", "Twin");
        app.load();
        for (String format : FORMATS) {
            assertStatus(importFile(admin, app.path(), export(admin, app.path(), format)), "done", 0, 0, 2, 0);
        }
    }

    @Test
    void anItemThatLooksLikeATotalIsKept() {
        App app = host.app("Sums", Field.number("qty"));
        Map.of("a", 1, "b", 2, "total", 3).forEach((id, qty) -> app.entry(id, "qty", qty));
        assertStatus(importFile(admin, app.load().path(), export(admin, app.path(), "csv", "order", "qty")), "done", 0,
            0, 3, 0);
    }

    @Test
    void thePagesOwnFieldsTravelWhenTheyAreNamed() {
        App app = host.plainApp("Plain", Field.string("name"));
        app.entry("a", "name", "x").title("=Title").content("One\nTwo").hidden();
        app.load();
        for (String format : FORMATS) {
            byte[] file = export(admin, app.path(), format, "properties",
                "name,doc.title,doc.content,doc.hidden,doc.date,doc.author");
            assertStatus(importFile(admin, app.path(), file), "done", 0, 0, 1, 0);
            App copy = host.plainApp("Copy", Field.string("name")).load();
            assertStatus(importFile(admin, copy.path(), file), "done", 1, 0, 0, 0);
            JsonNode page = admin.get(copy.item("a")).ok().json().get("doc");
            assertEquals(List.of("=Title", "One\nTwo", "true"),
                Stream.of("title", "content", "hidden").map(key -> page.get(key).asText()).toList());
        }
    }

    @Test
    void theSamples() throws Exception {
        host.withSamples();
        assertTrue(roundTrip(Needs.projectRoot().resolve("xapp-samples/src/main/resources")) >= 3 * 22);
    }

    @Test
    void realApplications() throws Exception {
        host.load(Needs.sharedApps());
        assertTrue(roundTrip(Needs.sharedApps()) >= 3 * 100);
    }

    /** Tries every class that the folder's pages define. */
    private int roundTrip(Path folder) throws Exception {
        int copied = 0;
        Set<String> seen = new HashSet<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".xml")).sorted().toList()) {
                Element page = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile())
                    .getDocumentElement();
                for (Element xclass : children(page).filter(each -> each.getTagName().equals("class")).toList()) {
                    Field[] fields = children(xclass).filter(each -> children(each).findAny().isPresent())
                        .map(RoundTripTest::field).toArray(Field[]::new);
                    String name = children(xclass).findFirst().map(Element::getTextContent).orElse("");
                    copied += fields.length > 0 && seen.add(name) ? roundTrip(path(name), fields) : 0;
                }
            }
        }
        return copied;
    }

    /** @return how many items arrived in the copies */
    private int roundTrip(String app, Field[] fields) {
        Map<String, JsonNode> items = items(admin, app);
        List<String> ids = List.copyOf(items.keySet());
        // An id that names a page would lead back to the original, so the copy then gets new ones.
        boolean plainIds = ids.stream().noneMatch(id -> id.startsWith("@"));
        int copied = 0;
        for (String format : FORMATS) {
            byte[] file = export(admin, app, format);
            assertStatus(importFile(admin, app, file), "done", 0, 0, items.size(), 0);

            App copy = host.app("Copy", fields).load();
            JsonNode status = importFile(admin, copy.path(), file, "skipInvalid", true, "columns",
                plainIds ? map() : map("@id", null));
            Map<String, JsonNode> valid = new LinkedHashMap<>(items);
            for (JsonNode error : status.get("errors")) {
                String id = ids.get(error.get("row").asInt() - (format.equals("jsonl") ? 1 : 2));
                admin.put(copy.item(plainIds ? id : "single"), map("data", items.get(id))).error(422, "invalid");
                valid.remove(id);
            }
            assertStatus(status, "done", valid.size(), 0, 0, items.size() - valid.size());
            Map<String, JsonNode> arrived = items(admin, copy.path());
            if (plainIds) {
                valid.forEach((id, data) -> assertEquals(data, arrived.get(id), app + " " + format + " " + id));
            }
            assertEquals(sorted(valid), sorted(arrived), app + " " + format);
            copied += arrived.size();
        }
        return copied;
    }

    private static List<String> sorted(Map<String, JsonNode> items) {
        return items.values().stream().map(data -> JSON.convertValue(data, TreeMap.class).toString()).sorted().toList();
    }

    private static Field field(Element property) {
        Map<String, String> settings = children(property)
            .collect(Collectors.toMap(Element::getTagName, Element::getTextContent, (first, second) -> first));
        Field field = Field.of(property.getTagName(), settings.remove("classType").replaceAll(".*\\.|Class$", ""));
        settings.keySet().removeAll(Set.of("name", "number"));
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            field = field.with(setting.getKey(), setting.getValue());
        }
        return field;
    }

    private static Stream<Element> children(Element parent) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength()).mapToObj(nodes::item).filter(Element.class::isInstance)
            .map(Element.class::cast);
    }
}
