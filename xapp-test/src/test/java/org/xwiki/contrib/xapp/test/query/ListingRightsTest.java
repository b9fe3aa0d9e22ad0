package org.xwiki.contrib.xapp.test.query;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

/** Rights in listings, beyond the random trees. */
class ListingRightsTest {
    @OnEachDatabase
    void thousandsOfEntriesMayEachHaveTheirOwn(Database database) {
        Host host = database.host();
        User reader = host.user("Reader");
        User other = host.user("Other");
        App app = host.app("Own", Field.number("qty"));
        int count = Integer.getInteger("xapp.entries", 2100);
        for (int i = 0; i < count; i++) {
            app.add(Page.at(app.space(), "e" + i)).object(app.xclass(), "qty", i)
                .allow("view", i % 3 == 0 || i >= count - 5 ? other : reader);
        }
        app.load();
        List<Integer> visible = IntStream.range(0, count - 5).filter(i -> i % 3 != 0).boxed().toList();
        List<String> ids = visible.stream().map(i -> "e" + i).toList();

        Response first = reader.get(app.path("items"), "order", "qty", "limit", 1000, "total", true);
        assertEquals("" + ids.size(), first.header("X-Total-Count"));
        assertEquals(ids, Paging.follow(reader, first));
        Response last = reader.get(app.path("items"), "order", "qty", "offset", ids.size() - 2, "limit", 2);
        assertEquals(ids.subList(ids.size() - 2, ids.size()), last.ids());
        assertNull(last.next(), "What follows is not the reader's to know of");
        assertEquals(visible.stream().mapToInt(i -> i).sum(),
            reader.get(app.path("aggregate"), "select", "sum(qty)").ok().json().at("/0/sum(qty)").asInt());
        assertEquals(List.of(), host.guest().get(app.path("items")).ids());
    }

    @Test
    void aCollationThatIgnoresCaseMixesNothingUp() {
        Needs.sandbox();
        String url = Database.MARIADB.newUrl();
        try (SandboxHost host = Host.sandbox(builder -> builder.jdbcUrl(url))) {
            Kit.io(() -> {
                try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement()) {
                    for (String column : List.of("xwikiobjects modify XWO_NAME", "xwikidoc modify XWD_FULLNAME",
                        "xwikistrings modify XWS_VALUE")) {
                        statement.execute("alter table " + column + " varchar(768) collate utf8mb4_general_ci");
                    }
                }
                return null;
            });
            User reader = host.user("Reader");
            App app = host.app("Loose", Field.string("name"));
            for (String name : List.of("HR", "hr", "Cafe", "Café")) {
                app.entry(name, "name", name);
                app.add(Page.at(app.space(), name, "WebPreferences")).deny(name.matches("hr|Cafe") ? "view" : "edit",
                    reader);
            }
            app.load();
            assertEquals(List.of("Café", "HR"), reader.get(app.path("items"), "order", "name").ids());
            assertEquals(List.of("hr"), host.guest().get(app.path("items"), "query", "name in ('hr', 'cafe')").ids());
            assertEquals(4, host.guest().get(app.path("aggregate"), "groupBy", "name").ok().json().size());
        }
    }

    @Test
    void aMaskedEmailCannotBeProbed() {
        try (SandboxHost host = Host.sandbox(builder -> { })) {
            host.load(Page.of("Mail.MailConfig").object(XClass.of("Mail.GeneralMailConfigClass",
                Field.bool("obfuscate")), "obfuscate", true));
            App app = host.app("Masked", Field.of("mail", "Email"));
            app.entry("a", "mail", "hidden@example.org");
            String items = app.load().path("items");
            User guest = host.guest();
            assertEquals("h...@example.org", guest.get(items).ok().json().at("/0/data/mail").asText());
            Stream.of(guest.get(items, "query", "mail contains 'hi'"), guest.get(items, "order", "mail"),
                guest.get(app.path("aggregate"), "groupBy", "mail"))
                .forEach(answer -> answer.error(400, "bad_request", "masks"));
            assertEquals(List.of(), guest.get(items, "search", "hidden").ids());
            assertEquals(List.of("a"), host.superadmin().get(items, "search", "hidden").ids());
        }
    }

    @Test
    void aScriptListsWhatBothItsUserAndItsAuthorMayView() {
        Host host = Host.shared();
        User reader = host.user("Reader");
        User author = host.user("Author");
        App app = host.app("Both", Field.number("qty"));
        app.entry("a").deny("view", reader);
        app.entry("b").deny("view", author);
        app.entry("c");
        app.add(Page.at(app.space(), "c", "WebPreferences")).deny("view", author);
        app.entry("d");
        app.load();
        Runnable undo = host.wikiRule(true, "script", author);
        try {
            assertEquals("d 1", reader.script().by(author).velocity("""
                #set ($app = $services.xapp.getApp('%s'))
                #foreach ($item in $app.getItems({}))$item.id #end$app.aggregate({})[0].count""".formatted(app.id())));
        } finally {
            undo.run();
        }
    }
}
