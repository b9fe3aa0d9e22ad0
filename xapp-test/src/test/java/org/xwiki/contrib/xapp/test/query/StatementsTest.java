package org.xwiki.contrib.xapp.test.query;

import java.util.List;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Whatever is expanded or labelled, a long page takes no more statements than a short one. */
@Isolated("It counts all the statements that the wiki runs")
class StatementsTest {
    private static final int ITEMS = 210;

    private static User reader;
    private static App films;

    @BeforeAll
    static void load() {
        Needs.xwiki();
        Host host = Host.shared();
        reader = host.user("Reader");
        String space = Kit.unique("People");
        String type = App.classIn(space);
        App people = host.appIn(space, Field.string("name"), Field.string("code"), Field.dbList("mentor", type),
            Field.staticList("tags", "a|b").multiple().relational());
        films = host.app("Films", Field.number("qty"), Field.dbList("director", type).with("valueField", "name"),
            Field.dbList("cast", type).multiple().relational(), Field.of("related", "Page"), Field.of("owner", "Users"),
            Field.dbList("coded", type).with("idField", "code").with("valueField", "name").multiple(),
            Field.dbList("named", type).with("idField", "doc.name"));
        // A list may read twice its limit, and reaching the last value costs a statement for the items with none.
        for (int i = 0; i < ITEMS; i++) {
            String person = space + ".p" + i;
            String next = space + ".p" + (i + 1) % ITEMS;
            people.add(Page.of(person)).object(people.xclass(), "name", "n" + i, "code", "k" + i, "mentor", next,
                "tags", List.of("a"));
            films.entry("e" + i, "qty", i, "director", person, "cast", List.of(person, next), "related", person,
                "owner", reader.reference(), "coded", List.of("k" + i), "named", "p" + i);
        }
        people.load();
        films.load();
    }

    /** With the caches emptied, loading a page would show as statements too. */
    @ParameterizedTest
    @ValueSource(strings = {"labels: true", "expand: 'director,cast,coded,named,related,owner'",
        "expand: 'cast.mentor.mentor', labels: true", "expand: 'director.cast@FILMS.coded,director.coded@FILMS'",
        "query: 'cast some (mentor.name is not empty)', order: 'director:label, count(director.cast@FILMS)'"})
    void theyDoNotDependOnTheRows(String options) {
        String[] counts = reader.groovy("""
            def context = xcontext.context
            def statistics = context.getWiki().hibernateStore.sessionFactory.statistics
            def app = services.xapp.getApp('%s')
            def list = { limit -> app.getItems([order: 'qty', limit: limit] + [%s]) }
            def cost = { limit ->
              context.getWiki().store.flushCache()
              services.component.getInstance(org.xwiki.security.authorization.cache.SecurityCache).remove(
                services.component.getInstance(org.xwiki.security.SecurityReferenceFactory).newEntityReference(null))
              list(1)
              def before = statistics.prepareStatementCount
              assert list(limit).size() == limit
              statistics.prepareStatementCount - before
            }
            statistics.statisticsEnabled = true
            // The least of several, since the wiki's background work is counted too.
            print([2, 100].collect { limit -> (1..10).collect { cost(limit) }.min() }.join(' '))
            statistics.statisticsEnabled = false""".formatted(films.id(), options.replace("FILMS", films.id())))
            .split(" ");
        assertEquals(counts[0], counts[1]);
        assertTrue(Integer.parseInt(counts[0]) > 0, counts[0] + " statements");
    }
}
