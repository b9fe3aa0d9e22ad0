package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.definitions.WayToWrite;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;

/** xapp's tables in a wiki: what they cost others, and how they come back. */
@Isolated("It drops xapp's tables, and counts all the statements that the wiki runs")
class TablesTest extends OnXWiki {
    private static final String CODED =
        "'fields': {'number': {'type': 'Number', 'sequence': true}, 'code': {'type': 'String', 'unique': true}}";

    private static void sql(String statement) {
        root.groovy("""
            xcontext.context.getWiki().hibernateStore.executeWrite(xcontext.context) { session ->
                session.doWork { connection -> connection.createStatement().execute("%s") }
            }""".formatted(statement));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xapp_claims", "xapp_counters", "xapp_state"})
    void aTableThatIsDroppedIsMadeAgainByTheNextWriteOfAnyKind(String table) {
        Defined app = Defined.create(host, "Dropped", CODED);
        Defined other = Defined.create(host, "Dropped", CODED);
        List.of(app, other).forEach(each -> each.put(root, "a", "{'code': 'A'}").ok());
        sql("drop table " + table);
        WayToWrite form = new WayToWrite(WayToWrite.Kind.FORM, editor);
        assertTrue(form.create(app, "b", "code", "A").text().contains("already has"));
        form.create(app, "b", "code", "B").ok();
        assertEquals(2, app.stored("b").get("number").asInt());
        assertInvalid(other.post(root, "{'code': 'A'}"), "code unique");
    }

    @Test
    void pagesThatChangedUnseenAreFoundWhenTheDefinitionIsStoredAgain() {
        Defined app = Defined.create(host, "Unseen", CODED);
        app.put(root, "a", "{'code': '%s-old'}", app).ok();
        sql("update xwikistrings set xws_value = '%1$s-new' where xws_value = '%1$s-old'".formatted(app));
        app.define(root, "{}").ok();
        assertInvalid(app.post(root, "{'code': '%s-new'}", app), "code unique");
        app.post(root, "{'code': '%s-old'}", app).ok();
    }

    @Test
    void aPageOfAnAppWithNoDefinitionIsSavedInAsManyStatementsAsWithoutXapp() {
        App plain = host.app("Plain", Field.string("name"));
        plain.entry("a");
        plain.load();
        Defined.create(host, "Refers", "'fields': {'to': {'type': 'Reference', 'app': '%s', 'onDelete': 'restrict'}}",
            plain.id());
        String[] statements = root.groovy("""
            import org.xwiki.logging.*
            def logs = services.component.getInstance(LoggerManager)
            def observation = services.component.getInstance(org.xwiki.observation.ObservationManager)
            // The listener hears this thread alone, so the wiki's background work is not counted.
            def save = {
                def page = xwiki.getDocument('%s.a.WebHome')
                page.getObject('%s').set('name', UUID.randomUUID().toString())
                def log = new LogQueue()
                logs.pushLogListener(new org.xwiki.logging.event.LoggerListener('statements', log))
                try {
                    page.save()
                } finally {
                    logs.popLogListener()
                }
                log*.message
            }
            // The least of several, since some saves fill caches.
            def least = { (1..6).collect { save() }.min { it.size() }.join('\\n') }
            def ours = ['definitions', 'ruleLock', 'saves', 'pageChangeRelay']
                .collect { observation.getListener("xapp.$it") }
            logs.setLoggerLevel('org.hibernate.SQL', LogLevel.DEBUG)
            try {
                print least() + '|'
                ours.each { observation.removeListener(it.name) }
                print least()
            } finally {
                ours.findAll { !observation.getListener(it.name) }.each { observation.addListener(it) }
                logs.setLoggerLevel('org.hibernate.SQL', null)
            }""".formatted(plain.space(), plain.xclass().name())).split("\\|");
        assertEquals(statements[1].lines().count(), statements[0].lines().count(), String.join("\n\n", statements));
        assertTrue(statements[0].contains("update xwikidoc"), statements[0]);
    }
}
