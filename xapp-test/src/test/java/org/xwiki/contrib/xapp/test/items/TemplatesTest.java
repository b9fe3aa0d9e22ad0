package org.xwiki.contrib.xapp.test.items;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** One class's template is no class's item, even with no provider to name it. */
class TemplatesTest {
    private static List<String> ids(App app) {
        return app.host().superadmin().get(app.path("items")).ids();
    }

    @OnEachDatabase
    void anotherClassesTemplateIsNoItem(Database database) {
        Host host = database.host();
        App entries = host.plainApp("Entries", Field.string("kind"));
        App notes = host.plainApp("Notes", Field.string("text"), Field.dbList("entry", entries.xclass().name()));
        String template = notes.template("text", "Blank").object(entries.xclass(), "kind", "note").reference();
        notes.add(Page.of(notes.xclass().name() + "Template").object(entries.xclass(), "kind", "other"));
        notes.entry("n0", "entry", template);
        entries.entry("a", "kind", "real");
        // No class is called Letter, so this page is an ordinary entry.
        entries.entry("LetterTemplate", "kind", "real");
        entries.load();
        notes.load();
        User admin = host.superadmin();

        assertEquals(List.of("a", "LetterTemplate"), admin.get(entries.path("items"), "order", "doc.reference").ids());
        assertEquals("2", admin.get(entries.path("items"), "total", true, "limit", 0).header("X-Total-Count"));
        assertEquals(json("[{\"kind\": \"real\", \"count\": 2}]"),
            admin.get(entries.path("aggregate"), "groupBy", "kind").ok().json());
        assertEquals(2, admin.get(entries.path("export"), "format", "jsonl").ok().text().lines().count());
        assertEquals(2, admin.get(notes.path("schema", "entry", "values")).ok().json().size());
        assertTrue(admin.get(notes.item("n0"), "expand", "entry").ok().json().at("/expanded/entry").isNull());

        String item = entries.item("@" + template);
        admin.get(item, "existing", true).error(404, "not_found");
        admin.get(item + "/history").error(404, "not_found");
        admin.patch(item, map("kind", "changed")).error(404, "not_found");
        admin.put(item, map("kind", "changed")).error(422, "invalid", "names a template");
        admin.delete(item).error(404, "not_found");

        admin.put(notes.item("n1"), map("text", "hello")).expect(201);
        assertEquals("note", admin.get(entries.item("@" + notes.space() + ".n1"), "existing", true).data().get("kind")
            .asText());
    }

    @Test
    void templatesAreFollowedAsTheyComeAndGo() {
        Host host = Host.shared();
        App entries = host.plainApp("Entries", Field.string("kind"));
        entries.entry("LetterTemplate");
        entries.load();
        App notes = host.plainApp("Notes", Field.string("text")).load();
        assertEquals(List.of("LetterTemplate"), ids(entries));

        String template = notes.template().object(entries.xclass()).reference();
        host.superadmin().put(entries.item("@" + template), map("kind", "x")).error(422, "invalid", "names a template");
        notes.load();
        assertEquals(List.of("LetterTemplate"), ids(entries));

        host.load(Page.defining(XClass.of(entries.space() + ".LetterClass", Field.string("to"))));
        assertEquals(List.of(), ids(entries));
        host.load(Page.of(notes.xclass().name()));
        assertEquals(List.of("@" + template), ids(entries));
    }
}
