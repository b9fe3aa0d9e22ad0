package org.xwiki.contrib.xapp.test.life;

import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Deleted items, and bringing them back. */
class TrashTest {
    private final Host host = Host.shared();

    private final User root = host.superadmin();

    @OnEachDatabase
    void anItemComesBackWithItsHistoryFilesAndTranslations(Database database) {
        App app = database.host().app("Toys", Field.string("name"), Field.password("secret"));
        app.add(app.entry("a", "name", "Top").translation("fr").title("Toupie"));
        app.entry("b", "name", "Boat");
        User admin = app.load().host().superadmin();
        admin.put(app.item("a"), map("name", "Red top", "secret", "x")).ok();
        admin.put(app.path("items", "a", "files", "f.txt"), FilesTest.bytes("spin")).ok();
        JsonNode history = admin.get(app.path("items", "a", "history")).ok().json();
        admin.delete(app.item("a")).ok();
        admin.delete(app.item("b")).ok();

        JsonNode entry = admin.get(app.path("trash"), "offset", 1).ok().json().get(0);
        assertEquals(List.of("b", "a"), Deleted.ids(admin, app.path()));
        assertEquals(List.of("b"), admin.get(app.path("trash"), "limit", 1).ids());
        assertEquals(json(map("name", "Red top")), entry.get("data"));
        assertEquals("XWiki.superadmin", entry.get("deletedBy").asText());
        assertTrue(entry.get("deletedAt").asLong() >= entry.at("/doc/date").asLong());

        String restore = app.path("trash", entry.get("trashId").asText(), "restore");
        assertEquals(entry.get("data"), admin.post(restore, map()).data());
        assertEquals(history.findValues("changes"),
            admin.get(app.path("items", "a", "history")).ok().json().findValues("changes"));
        assertEquals("spin", admin.get(app.path("items", "a", "files", "f.txt")).ok().text());
        assertEquals(List.of("a"), admin.get(app.path("items"), "query", "name = 'Red top'").ids());
        assertEquals(List.of("b"), Deleted.ids(admin, app.path()));
        admin.post(restore, map()).error(404, "not_found");
        if (admin.host().isXWiki()) {
            assertEquals("[fr]", admin.groovy("print xwiki.getDocument('" + app.space() + ".a.WebHome')"
                + ".translationLocales"));
        }
    }

    @Test
    void aTakenIdOrValueKeepsAnItemInTheTrash() {
        Defined app = Defined.create(host, "Seats", "'fields': {'code': {'type': 'String', 'unique': true},"
            + " 'n': {'type': 'Number', 'sequence': true}}");
        app.put(root, "a", "{'code': 'A'}").ok();
        root.delete(app.item("a")).ok();
        String restore = app.path("trash", Deleted.trashId(root, app.path(), "a"), "restore");
        app.put(root, "a", "{'code': 'A'}").ok();

        root.post(restore, map()).error(409, "conflict", "taken");
        root.post(app.path("items", "a", "rename"), map("id", "b")).ok();
        assertInvalid(root.post(restore, map()), "code unique");
        app.put(root, "b", "{'code': 'B'}").ok();
        assertEquals(json(map("code", "A", "n", 1)), root.post(restore, map()).data());
        assertInvalid(app.post(root, "{'code': 'A'}"), "code unique");
    }

    @Test
    void whatACascadeTookComesBackTogetherCirclesIncluded() {
        Defined customers = Defined.create(host, "Customers", "'fields': {'name': {'type': 'String'}}");
        Defined contacts = Defined.create(host, "Contacts",
            "'fields': {'of': {'type': 'Reference', 'app': '%s', 'onDelete': 'cascade'}}", customers);
        customers.define(root, "{'fields': {'main': {'type': 'Reference', 'app': '%s', 'mustExist': true}}}", contacts)
            .ok();
        customers.put(root, "acme", "{'name': 'Acme'}").ok();
        List.of("ada", "bob", "gone").forEach(id -> contacts.put(root, id, "{'of': {'item': 'acme'}}").ok());
        customers.put(root, "acme", "{'main': {'item': 'ada'}}").ok();
        root.delete(contacts.item("gone")).ok();
        root.delete(customers.item("acme")).ok();

        assertInvalid(Deleted.restore(root, contacts.path(), "bob"), "of value");
        assertInvalid(Deleted.restore(root, customers.path(), "acme"), "main value");
        contacts.put(root, "bob", "{}").ok();
        Deleted.restore(root, customers.path(), "acme", "cascade", true).error(409, "conflict", contacts.page("bob"));
        assertEquals(List.of(), customers.ids());

        root.delete(contacts.item("bob")).ok();
        Deleted.restore(root, customers.path(), "acme", "cascade", true).ok();
        assertEquals(List.of("ada", "bob"), contacts.ids());
        assertEquals(List.of(), contacts.violations());
        root.delete(customers.item("acme")).ok();
        assertEquals(List.of(), contacts.ids());
    }

    @Test
    void onlyTheDeleterAndAdministratorsSeeOrRestoreAnItem() {
        User deleter = host.user("Deleter");
        User other = host.user("Other");
        User admin = host.user("SpaceAdmin");
        Group team = host.group("Team", deleter);
        App app = host.app("Private", Field.string("name"));
        app.rights().allow("edit,delete", deleter, other).allow("admin", admin);
        List.of("own", "closedLater").forEach(id -> app.entry(id, "name", id));
        app.entry("team", "name", "team").allow("view", team);
        app.load();
        List.of("own", "closedLater", "team").forEach(id -> deleter.delete(app.item(id)).ok());
        assertEquals(List.of("team", "closedLater", "own"), Deleted.ids(deleter, app.path()));
        host.load(team.page(other), Page.at(app.space(), "closedLater", "WebPreferences").deny("view", deleter));

        assertEquals(List.of("own"), Deleted.ids(deleter, app.path()));
        assertEquals(List.of(), Deleted.ids(other, app.path()));
        assertEquals(List.of(), Deleted.ids(host.guest(), app.path()));
        for (String id : List.of("team", "closedLater")) {
            String restore = app.path("trash", Deleted.trashId(admin, app.path(), id), "restore");
            Stream.of(deleter, other).forEach(user -> user.post(restore, map()).error(404, "not_found"));
            admin.post(restore, map()).ok();
        }
        deleter.get(app.item("team")).error(403, "forbidden");
        Deleted.restore(deleter, app.path(), "own").ok();
    }

    @Test
    void anAdministratorCanForceAnItemBackAfterItsTargetWasRenamed() {
        User user = host.user("Deleter");
        Defined customers = Defined.create(host, "Customers", "'fields': {'name': {'type': 'String'}}");
        Defined tickets = Defined.create(host, "Tickets",
            "'fields': {'of': {'type': 'Reference', 'app': '%s', 'mustExist': true}}", customers);
        customers.put(root, "acme", "{}").ok();
        tickets.put(user, "t", "{'of': 'acme'}").ok();
        user.delete(tickets.item("t")).ok();
        root.post(customers.item("acme") + "/rename", map("id", "beta")).ok();
        assertInvalid(Deleted.restore(root, tickets.path(), "t"), "of value");
        Deleted.restore(user, tickets.path(), "t", "force", true).error(403, "forbidden", "administrators");
        assertEquals(customers.page("acme"),
            Deleted.restore(root, tickets.path(), "t", "force", true).data().get("of").asText());
        assertEquals(1, tickets.violations().size());
        tickets.put(user, "t", "{'of': 'beta'}").ok();
        assertEquals(List.of(), tickets.violations());
    }

    @Test
    void aPasswordsHashStaysHiddenWhenItsFieldGetsAnotherType() {
        App app = host.app("Safes", Field.password("code")).load();
        root.put(app.item("a"), map("code", "1234")).ok();
        root.delete(app.item("a")).ok();
        host.load(Page.defining(XClass.of(app.xclass().name(), Field.string("code"))));
        assertEquals(json(map("code", "")), root.get(app.path("trash")).ok().json().at("/0/data"));
    }

    @Test
    void anAppsTrashHasOnlyItsItems() {
        App app = host.app("Toys", Field.string("name"));
        App other = host.app("Tools", Field.string("name"));
        other.entry("saw");
        app.entry("top");
        Page plain = app.add(Page.at(app.space(), "Notes"));
        Stream.of(app, other).forEach(App::load);
        Stream.of(app.item("top"), other.item("saw"), Kit.path("@pages", "items", plain.reference()))
            .forEach(item -> root.delete(item).ok());

        assertEquals(List.of("top"), Deleted.ids(root, app.path()));
        root.post(app.path("trash", Deleted.trashId(root, other.path(), "saw"), "restore"), map())
            .error(404, "not_found");
        root.post(app.path("trash", "x' or 1", "restore"), map()).error(404, "not_found");
        Deleted.restore(root, "/@pages", plain.reference()).ok();
        assertEquals("top []", root.groovy("def app = services.xapp.getApp('" + app.id() + "')\n"
            + "print \"${app.restoreItem(app.trash[0].trashId).id} $app.trash\""));
    }
}
