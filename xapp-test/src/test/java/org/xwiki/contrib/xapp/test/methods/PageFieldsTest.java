package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inGroovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Scripts set {@code doc.title} and its like as they set a field, and hear of what cannot be set. */
class PageFieldsTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("PageFields", Field.number("qty"));

    private String stored(String id) {
        JsonNode doc = admin.get(app.item(id)).ok().json().get("doc");
        return doc.get("title").asText() + " " + doc.get("content").asText() + " " + doc.get("hidden");
    }

    @Test
    void everyWayToSetAFieldSetsThePagesOwn() {
        app.entry("listed", "qty", 1);
        app.load();

        assertEquals("T T", admin.velocity(inVelocity(app, "#set ($item = $app.getItems().get(0))"
            + "$item.set('doc.title', 'T')$item.put('doc.content', 'C')#set ($item['doc.hidden'] = true)"
            + "$item.doc.title $item.get('doc.title')$!app.storeItem($item)")));
        assertEquals("null", admin.groovy(inGroovy(app, "def item = app.getItem('made')\nitem['doc.title'] = 'T'\n"
            + "item.data['doc.content'] = 'C'\nitem.set('doc.hidden', true)\nprint app.storeItem(item)")));
        admin.put(app.item("sent"), map("data", map("doc.title", "T"),
            "doc", map("title", "As read", "content", "C", "hidden", true))).ok();
        List.of("listed", "made", "sent").forEach(id -> assertEquals("T C true", stored(id), id));
    }

    @Test
    void rulesSetThemToo() {
        velocity(app, "a", "$item.set('doc.title', \"No. $item.qty\")").kind("beforeStore").add();
        groovy(app, "b", "item.set('doc.content', item.doc.title + '!'); item.put('doc.hidden', true)\n"
            + "if (item.qty == 2) item.set('doc.url', '/')").kind("beforeStore").add();
        app.load();

        admin.put(app.item("a"), map("qty", 1)).ok();
        admin.put(app.item("a"), map("qty", 2)).error(422, "invalid", "doc.url");
        assertEquals("No. 1 No. 1! true", stored("a"));
    }

    @Test
    void readOnlyKeysOfDocAreIgnored() {
        groovy(app, "stamp", "item.doc.author = 'XWiki.Other'").kind("beforeStore").add();
        app.load();

        assertEquals(admin.reference(), admin.put(app.item("a"), map("qty", 1)).ok().json().at("/doc/author").asText());
    }

    @Test
    void whatCannotBeSetIsAnError() {
        app.entry("a", "qty", 1);
        app.load();

        assertEquals("[doc.author:unknown] [doc.titel:unknown] [doc.hidden:type]",
            admin.groovy(inGroovy(app, """
                print([{ it.set('doc.author', 'XWiki.Other') }, { it.set('doc.titel', '') },
                  { it.set('doc.hidden', 'perhaps') }].collect { change ->
                    def item = app.getItem('a')
                    change(item)
                    app.storeItem(item).fields.collectEntries { name, fault -> [name, fault.code] }
                  }.join(' '))""")));
    }
}
