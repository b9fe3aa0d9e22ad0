package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Apps made by hand, which could not say these things before they had a definition. */
class OlderAppsTest {
    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private final String space = Kit.unique("Older");

    private String reference(String app, String id) {
        return root.put(Kit.path(app, "items", id), map("name", id)).ok().json().at("/doc/reference").asText();
    }

    @Test
    void aProvidersOlderSpacesCountAndEarlierEntriesKeepTheirIds() {
        XClass type = XClass.of(space + "Code.BoardClass", Field.string("name"));
        XClass provider = XClass.of(XClass.TEMPLATE_PROVIDER.name(), Field.string("template"), Field.bool("terminal"),
            Field.of("spaces", "DBList").multiple().relational());
        host.load(Page.defining(type), Page.of(space + "Code.BoardTemplate").object(type),
            Page.of(space + "Code.BoardTemplateProvider").object(provider, "template", space + "Code.BoardTemplate",
                "terminal", false, "spaces", List.of(space + "s")),
            Page.at(space, "old", "WebHome").object(type), Page.at(space + "s", "old", "WebHome").object(type),
            Page.at(space + "s", "own", "WebHome").object(type));
        assertEquals(space + "s.x.WebHome", reference(type.name(), "x"));
        assertEquals(space + ".old.WebHome", reference(type.name(), "old"));
        assertEquals(List.of("old", "@" + space + "s.old.WebHome", "own", "x"),
            root.get(Kit.path(type.name(), "items")).ids());
    }

    @Test
    void aDefinitionNamesTheSpaceAndTheKindOfPage() {
        XClass type = XClass.of(space + "Code.ClaimClass", Field.string("name"));
        String app = Kit.path(type.name());
        host.load(Page.defining(type), Page.at(space + "Claims", "taxi").object(type));
        assertEquals(space + ".early", reference(type.name(), "early"));
        root.patch(app + "/definition", map("entrySpace", space + "Claims")).ok();
        assertEquals(space + "Claims.x", reference(type.name(), "x"));
        root.patch(app + "/definition", map("terminal", false)).ok();
        assertEquals(space + "Claims.y.WebHome", reference(type.name(), "y"));
        assertEquals(List.of("early", "taxi", "x", "y"), root.get(app + "/items").ids());
        assertStatus(importFile(root, app, "@id,name\nearly,1\nx,2\ny,3\nz,4\n"), "done", 1, 3, 0, 0);
        host.load(Page.at(space, "early", "Child").object(type));
        assertEquals(1, root.get(app + "/items", "under", "early").ids().size());
        root.delete(app + "/items/early").ok();
        root.get("/@pages/items/" + space + ".early", "existing", true).expect(404);
    }

    @Test
    void objectsOfOwnClassesGoWithTheItemWhichHasItsOwnTitleAndTime() {
        XClass note = XClass.of(space + ".Code.NoteClass", Field.string("text"),
            Field.date("written").with("emptyIsToday", 1));
        XClass entry = XClass.of(space + ".Code.EntryClass", Field.string("kind"));
        host.load(Page.defining(note), Page.defining(entry), Page.of(space + ".Code.NoteTemplate").title("Blank note")
            .object(note, "written", 1_557_126_489_000L).object(entry, "kind", "note"));
        String app = Kit.path(note.name());
        root.patch(app + "/definition", quoted("{'ownClasses': ['%s'], 'itemTitle': '{text}',"
            + " 'fields': {'written': {'default': {'expr': '@now'}}}}", entry.name())).ok();
        long before = System.currentTimeMillis() - 1000;
        JsonNode item = root.put(app + "/items/n1", map("text", "hello")).ok().json();
        assertEquals("hello", item.at("/doc/title").asText());
        assertTrue(item.at("/data/written").asLong() >= before, item::toString);
        assertEquals(List.of("n1"), root.get(Kit.path(entry.name(), "items")).ids());
        root.delete(app + "/items/n1").ok();
        assertEquals(List.of(), root.get(Kit.path(entry.name(), "items")).ids());

        host.load(Page.of(space + ".Code.NoteTemplate").title("$doc.getValue('text')").object(note));
        root.patch(app + "/definition", map("itemTitle", null)).ok();
        assertEquals("$doc.getValue('text')", root.put(app + "/items/n2", map()).json().at("/doc/title").asText());
    }

    @OnEachDatabase
    void tenCodesTwiceEachMakeTenItems(Database database) {
        User admin = database.host().superadmin();
        App seats = database.host().plainApp("Seats", Field.string("code")).load();
        admin.patch(seats.path("definition"), quoted("{'fields': {'code': {'unique': true}}}")).ok();
        String file = IntStream.range(0, 20).mapToObj(i -> "A" + i / 2).collect(Collectors.joining("\n", "code\n", ""));
        assertStatus(importFile(admin, seats.path(), file, "dryRun", true, "skipInvalid", true), "done", 10, 0, 0, 10);
        assertStatus(importFile(admin, seats.path(), file), "failed", 0, 0, 0, 10);
        assertStatus(importFile(admin, seats.path(), file, "skipInvalid", true), "done", 10, 0, 0, 10);
        assertEquals(List.of(201, 422, 422, 422),
            together(4, i -> admin.post(seats.path("items"), map("code", "B")).status()).stream().sorted().toList());
        assertEquals(11, admin.get(seats.path("items")).ids().size());
    }

    @Test
    void brokenReferencesAreFoundAndNewOnesPrevented() {
        App makers = host.plainApp("Makers", Field.string("name"));
        List.of("m1", "m2").forEach(makers::entry);
        App shop = host.plainApp("Shop", Field.dbList("maker", makers.xclass().name()));
        shop.entry("a", "maker", makers.space() + ".m1");
        shop.entry("b", "maker", makers.space() + ".m2");
        makers.load();
        shop.load();
        root.delete(makers.item("m2")).ok();
        assertEquals(List.of("b maker value"), Defined.violations(root.get(shop.path("violations"))));
        assertEquals(1, root.patch(shop.path("definition"), quoted("{'fields': {'maker': {'onDelete': 'restrict'}}}"))
            .ok().json().get("violations").asInt());
        root.delete(makers.item("m1")).error(409, "conflict");
        root.patch(shop.path("definition"), quoted("{'fields': {'maker': {'onDelete': 'clear'}}}")).ok();
        root.delete(makers.item("m1")).ok();
        assertEquals(List.of("a"), root.get(shop.path("items"), "query", "maker is empty").ids());
    }
}
