package org.xwiki.contrib.xapp.test.query;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Going through every match, by cursor or with {@code eachItem}. */
class WalkingTest {
    private static final int COUNT = 1100;

    private static User reader;
    private static App app;

    /** More entries than the largest page holds, several to a page to keep the loading short. */
    @BeforeAll
    static void load() {
        Host host = Host.shared();
        reader = host.user("Reader");
        String space = Kit.unique("Walk");
        app = host.appIn(space, Field.number("qty"), Field.dbList("boss", App.classIn(space)));
        Page hidden = app.entry("hidden", "qty", 5).deny("view", reader);
        for (int first = 0; first < COUNT; first += 50) {
            Page page = app.add(Page.at(space, "e" + first));
            IntStream.range(first, first + 50).forEach(i -> page.object(app.xclass(), "qty", i, "boss",
                i == 1 ? hidden.reference() : space + ".e50"));
        }
        app.load();
    }

    @Test
    void groovyMeetsEveryMatchOnceAndInOrder() {
        assertEquals(IntStream.range(0, COUNT - 3).mapToObj(i -> "" + (COUNT - 1 - i)).collect(Collectors.joining(" ")),
            reader.groovy("""
                def app = services.xapp.getApp('%s')
                app.eachItem(query: 'qty > :n', params: [n: 2], order: 'qty desc').each { print it.qty + ' ' }"""
                .formatted(app.id())));
    }

    @Test
    void velocityLoopsOverItWithTheOptionsOfAList() {
        assertEquals("0=50 1= 2=50 " + COUNT, reader.velocity("""
            #set ($app = $services.xapp.getApp('%s'))
            #set ($options = {'query': 'qty < 3', 'order': 'qty', 'expand': 'boss'})
            #set ($count = 0)
            #foreach ($item in $app.eachItem({}))#set ($count = $count + 1)#end
            #foreach ($item in $app.eachItem($options))$item.qty=$!item.expanded.boss.qty #end$count"""
            .formatted(app.id())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limit: 5", "offset: 5", "after: 'x'", "total: true"})
    void theOptionsOfPagingAreRefused(String option) {
        String message = reader.groovy("""
            try { services.xapp.getApp('%s').eachItem(%s).each { } } catch (e) { print e.message }"""
            .formatted(app.id(), option));
        assertTrue(message.contains(option.split(":")[0]), message);
    }

    @Test
    void aCursorKeepsTheMomentOfItsFirstPage() {
        App log = app.host().app("Log", Field.date("written"));
        Stream.of("a", "b", "c").forEach(id -> log.entry(id, "written", Instant.EPOCH));
        String items = log.load().path("items");
        Response first = reader.get(items, "query", "written <= @now", "limit", 1);

        // The next whole second, which every database keeps.
        long later = (System.currentTimeMillis() / 1000 + 1) * 1000;
        reader.put(log.item("d"), Map.of("written", later)).ok();
        while (System.currentTimeMillis() <= later) {
            LockSupport.parkUntil(later + 1);
        }
        assertEquals(List.of("a", "b", "c", "d"), reader.get(items, "query", "written <= @now").ids());
        assertEquals(List.of("a", "b", "c"), Paging.follow(reader, first));
    }

    @Test
    void aCursorBelongsToItsUnderAndIgnoreAccents() {
        String items = app.path("items");
        String home = "@" + app.space() + ".WebHome";
        String cursor = reader.get(items, "under", home, "limit", 1).ok().header("X-Next-Cursor");
        assertEquals(List.of("e0^1"), reader.get(items, "under", home, "limit", 1, "after", cursor).ids());
        reader.get(items, "after", cursor).error(400, "bad_request", "cursor");
        reader.get(items, "under", "e0", "after", cursor).error(400, "bad_request", "cursor");
        reader.get(items, "under", home, "ignoreAccents", true, "after", cursor).error(400, "bad_request", "cursor");
    }
}
