package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What becomes of references when their target is deleted. */
class OnDeleteTest {
    private static final String NAMED = "'fields': {'name': {'type': 'String'}}";

    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private static Defined referring(Defined target, String onDelete, String more) {
        return Defined.create(target.host(), "Refers",
            "'fields': {'to': {'type': 'Reference', 'app': '%s', 'onDelete': '%s'" + more + "}}", target, onDelete);
    }

    @OnEachDatabase
    void restrictRefusesUntilTheLastReferenceIsGone(Database database) {
        User user = database.host().user("Agent");
        User admin = database.host().superadmin();
        Defined firms = Defined.create(database.host(), "Firms", NAMED);
        Defined tickets = referring(firms, "restrict", "");
        firms.put(user, "f", "{}").ok();
        tickets.put(admin, "secret", "{'to': '%s'}", firms.page("f")).ok();
        tickets.deny("view", user, "secret");
        admin.delete(firms.item("f")).error(409, "conflict", "\"secret\"", tickets.id());
        assertEquals("The item \"f\" is in use: other items refer to it",
            user.delete(firms.item("f")).error(409, "conflict").get("error").asText());
        admin.delete("/@pages/items/" + firms.page("f")).error(409, "conflict");
        tickets.put(admin, "secret", "{'to': null}").ok();
        user.delete(firms.item("f")).ok();
        assertInvalid(tickets.post(user, "{'to': '%s'}", firms.page("f")), "to value");
    }

    @OnEachDatabase
    void clearTakesOutOneKeyOfAnyKindOfList(Database database) {
        User admin = database.host().superadmin();
        App firms = database.host().app("Firms", Field.string("code"));
        Stream.of("a", "b", "twin").forEach(id -> firms.entry(id, "code", id.equals("twin") ? "b" : id));
        String type = firms.xclass().name();
        App app = database.host().app("Clears", Field.dbList("one", type), Field.dbList("joined", type).multiple(),
            Field.dbList("coded", type).with("idField", "code").multiple().relational());
        String a = firms.space() + ".a.WebHome";
        String b = firms.space() + ".b.WebHome";
        app.entry("x", "one", "xwiki:" + a, "joined", List.of(a, b), "coded", List.of("b", "a"));
        firms.load();
        app.load();
        admin.patch(app.path("definition"), quoted("{'fields': {'one': %1$s, 'joined': %1$s, 'coded': %1$s}}",
            quoted("{'onDelete': 'clear'}"))).ok();
        admin.delete(firms.item("a")).ok();
        assertEquals(json(map("one", "", "joined", List.of(b), "coded", List.of("b"))),
            admin.get(app.item("x")).data());
        admin.delete(firms.item("b")).ok();
        assertEquals(json(map("one", "", "joined", List.of(), "coded", List.of("b"))), admin.get(app.item("x")).data());
    }

    @OnEachDatabase
    void cascadeGoesDownChainsAndRoundCircles(Database database) {
        User admin = database.host().superadmin();
        Defined tree = Defined.create(database.host(), "Tree",
            "'fields': {'up': {'type': 'Reference', 'app': 'SELF', 'onDelete': 'cascade'}}");
        Defined notes = referring(tree, "clear", "");
        tree.put(admin, "n0", "{'up': '%s'}", tree.page("n0")).ok();
        IntStream.range(1, 6).forEach(i -> tree.put(admin, "n" + i, "{'up': '%s'}", tree.page("n" + i / 2)).ok());
        tree.put(admin, "n0", "{'up': '%s'}", tree.page("n5")).ok();
        tree.put(admin, "other", "{}").ok();
        notes.put(admin, "note", "{'to': '%s'}", tree.page("n4")).ok();
        admin.delete(tree.item("n1")).ok();
        assertEquals(List.of("other"), tree.ids());
        assertEquals("", notes.stored("note").get("to").asText());
    }

    @ParameterizedTest
    @CsvSource({"cascade, delete, true", "cascade, view, false", "clear, edit, true", "clear, view, false"})
    void aDeleteIsRefusedWholeIfItWouldTouchWhatTheUserMayNot(String onDelete, String denied, boolean named) {
        User user = host.user("Agent");
        Defined firms = Defined.create(host, "Firms", NAMED);
        Defined tickets = referring(firms, onDelete, "");
        firms.put(user, "f", "{}").ok();
        tickets.put(user, "mine", "{'to': '%s'}", firms.page("f")).ok();
        tickets.put(root, "theirs", "{'to': '%s'}", firms.page("f")).ok();
        tickets.deny(denied, user, "theirs");
        assertEquals(named, user.delete(firms.item("f")).error(403, "forbidden").toString().contains("theirs"));
        assertEquals(List.of("f"), firms.ids());
        assertEquals(firms.page("f"), tickets.stored("mine").get("to").asText());
    }

    @Test
    void norDoesItGoBeyondTheRightsOfTheDefinitionsAuthor() {
        User author = host.user("Author");
        Defined firms = Defined.create(host, "Firms", NAMED);
        Defined tickets =
            Defined.create(host, "Tickets", "'fields': {'to': {'type': 'Reference', 'app': '%s'}}", firms);
        tickets.define(author, "{'fields': {'to': {'onDelete': 'cascade'}}}").ok();
        firms.put(root, "f", "{}").ok();
        tickets.put(root, "t", "{'to': '%s'}", firms.page("f")).ok();
        root.delete(firms.item("f")).error(403, "forbidden", "author of a definition");
        assertEquals(List.of("t"), tickets.ids());
    }

    @Test
    void aRefusalFurtherDownStopsAllOfIt() {
        Defined firms = Defined.create(host, "Firms", NAMED);
        Defined tickets = referring(firms, "cascade", "");
        Defined bills = referring(tickets, "restrict", "");
        Defined teams = referring(firms, "clear", ", 'multiple': true, 'required': true");
        firms.put(root, "f", "{}").ok();
        List.of("t1", "t2").forEach(id -> tickets.put(root, id, "{'to': '%s'}", firms.page("f")).ok());
        bills.put(root, "b", "{'to': '%s'}", tickets.page("t2")).ok();
        teams.put(root, "team", "{'to': ['%s']}", firms.page("f")).ok();
        root.delete(firms.item("f")).error(409, "conflict", "\"t2\" is in use");
        root.delete(bills.item("b")).ok();
        root.delete(firms.item("f")).error(409, "conflict", "\"team\"", "required");
        assertEquals(List.of("t1", "t2"), tickets.ids());
        root.delete(teams.item("team")).ok();
        root.delete(firms.item("f")).ok();
        assertEquals(List.of(), tickets.ids());
    }

    @Test
    void whatGoesFirstRestrictsNothing() {
        Defined lines = Defined.create(host, "Lines", NAMED);
        Defined orders = referring(lines, "restrict", "");
        lines.define(root, "{'fields': {'of': {'type': 'Reference', 'app': '%s', 'onDelete': 'cascade'}}}", orders)
            .ok();
        orders.put(root, "o", "{}").ok();
        lines.put(root, "l", "{'of': '%s'}", orders.page("o")).ok();
        orders.put(root, "o", "{'to': '%s'}", lines.page("l")).ok();
        root.delete(orders.item("o")).ok();
        assertEquals(List.of(), lines.ids());
    }

    @Test
    void theValueThatAnItemIsReferredToByStays() {
        Defined firms = Defined.create(host, "Firms", NAMED);
        Defined tickets = referring(firms, "clear", ", 'keyField': 'name'");
        firms.put(root, "f", "{'name': 'A'}").ok();
        firms.put(root, "f", "{'name': 'B'}").ok();
        tickets.put(root, "t", "{'to': 'B'}").ok();
        firms.put(root, "f", "{'name': 'C'}").error(409, "conflict", "is in use");
        if (host.isXWiki()) {
            assertTrue(new WayToWrite(WayToWrite.Kind.FORM, root).change(firms, "f", "name", "C").text()
                .contains("is in use"));
        }
        assertEquals(List.of(), tickets.violations());
    }

    @Test
    void aCascadeHasALimit() {
        try (SandboxHost small = Host.sandbox(builder -> builder.property("xapp.limit.cascadeItems", "2"))) {
            Defined firms = Defined.create(small, "Firms", NAMED);
            Defined tickets = referring(firms, "cascade", "");
            firms.put(small.superadmin(), "f", "{}").ok();
            List.of("a", "b", "c")
                .forEach(id -> tickets.put(small.superadmin(), id, "{'to': '%s'}", firms.page("f")).ok());
            small.superadmin().delete(firms.item("f")).error(400, "bad_request", "xapp.limit.cascadeItems");
            small.superadmin().delete(tickets.item("c")).ok();
            small.superadmin().delete(firms.item("f")).ok();
        }
    }
}
