package org.xwiki.contrib.xapp.test.bulk;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.items;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What rules and XWiki's listeners see of the writes of a batch or an import. */
class SeriesTest {
    private final User admin = Host.shared().superadmin();

    private final App app = Host.shared().app("Series", Field.string("seen"), Field.number("qty"));

    @Test
    void aRuleSeesOneGeneratedIdInTheCheckAndInTheWrite() {
        // A rule may not write, so it remembers in the JVM.
        app.add(Page.at(app.space(), "Code", "Rule").object(XClass.METHOD, "app", app.xclass().name(), "name", "rule",
            "kind", "beforeStore", "language", "groovy", "code", """
                def key = '%s.' + item.qty
                def checked = System.clearProperty(key)
                checked ? item.set('seen', checked) : System.setProperty(key, item.id)
                """.formatted(app.space())));
        admin.post(app.load().path("batch"), List.of(map("op", "store", "data", map("qty", 1)),
            map("op", "store", "data", map("qty", 2)))).ok();
        assertStatus(importFile(admin, app.path(), "qty\n3\n4\n"), "done", 2, 0, 0, 0);
        Map<String, JsonNode> items = items(admin, app.path());
        assertEquals(4, items.size());
        items.forEach((id, data) -> assertEquals(id, data.get("seen").asText()));
    }

    @Test
    void everyStoreIsFoldedOnItsOwnThread() {
        assertEquals("[true]x12 [true]x2 [false]x1", admin.groovy("""
            import org.xwiki.observation.*
            import org.xwiki.observation.event.*
            def components = services.@componentManager.get()
            def observation = components.getInstance(ObservationManager)
            def context = components.getInstance(ObservationContext)
            def app = services.xapp.getApp('APP')
            def seen = new Vector()
            observation.addListener([getName: { 'APP' }, getEvents: { [AllEvent.ALLEVENT] }, onEvent: { event, s, d ->
                if (event.class.simpleName == 'PageChangedEvent' && "${event.page()}".startsWith('APP.')) {
                    seen << context.isIn({ it instanceof BeginFoldEvent } as BeginEvent)
                }
            }] as org.xwiki.observation.EventListener)
            try {
                [{ app.importItems(('qty' + '\\n1' * 12).bytes).join() },
                 { app.batch(['a', 'b'].collect { [op: 'store', id: it, data: [qty: 1]] }) },
                 { app.batch([[op: 'delete', id: 'a']]) }].each {
                    seen.clear()
                    it()
                    print "${seen.toSet()}x${seen.size()} "
                }
            } finally {
                observation.removeListener('APP')
            }
            """.replace("APP", app.load().id())));
    }
}
