package org.xwiki.contrib.xapp.test.items;

import java.util.List;
import java.util.Set;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** A deletion takes the page only when nothing else would go with it. */
class DeleteTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private boolean exists(Page page) {
        return !admin.get(path("@pages", "items", page.reference())).ok().json().get("new").asBoolean();
    }

    @Test
    void anEntryGoesWithItsCommentsAndLeavesItsChildren() {
        App app = host.app("Going", Field.string("name"));
        Page entry = app.entry("a").object(XClass.COMMENTS, "comment", "Nice");
        app.add(entry.translation("fr"));
        Page child = app.add(Page.at(app.space(), "a", "Child"));
        app.load();
        assertEquals(json("{}"), admin.delete(app.item("a")).expect(200).json());
        assertFalse(exists(entry));
        assertTrue(exists(child));
        admin.delete(app.item("a")).error(404, "not_found");
        assertEquals("1.1", admin.put(app.item("a"), map()).expect(201).json().at("/doc/version").asText());
    }

    @Test
    void anEditorTakesOnlyTheObjectFromAPageWithOtherUses() {
        User editor = host.user("Editor");
        App app = host.app("Staying", Field.string("name"));
        XClass other = XClass.of(unique("Other") + ".OtherClass", Field.string("note"));
        app.add(Page.defining(other));
        List<Page> pages = List.of(app.entry("twins").object(app.xclass(), "name", "second"),
            app.entry("shared").object(other, "note", "kept"),
            app.entry("defines").defines(XClass.of(app.space() + ".defines.WebHome", Field.string("x"))),
            app.add(Page.at(unique("Elsewhere"), "Page").object(app.xclass())));
        app.entry("alone");
        app.load();
        for (Page page : pages) {
            editor.delete(app.item("@" + page.reference())).expect(200);
            assertTrue(exists(page), page.reference());
        }
        editor.delete(app.item("alone")).error(403, "forbidden", "delete");
        assertEquals(Set.of("alone", "twins^1"), Set.copyOf(admin.get(app.path("items")).ids()));
    }

    @Test
    void aCommentNeverTakesItsPage() {
        Page page = Page.at("XWiki", unique("Commented")).content("Mine");
        host.load(page);
        String comment = path("XWiki.XWikiComments", "items", "@" + page.reference());
        admin.put(comment, map("comment", "First")).expect(201);
        admin.put(comment + "%5E1", map("comment", "Second")).expect(201);
        admin.delete(comment).expect(200);
        assertEquals("Second", admin.get(comment + "%5E1").data().get("comment").asText());
        admin.delete(comment + "%5E1").expect(200);
        assertEquals("Mine", admin.get(path("@pages", "items", page.reference())).data().get("content").asText());
    }

    @Test
    void plainPagesAreItemsOfTheirOwnApp() {
        User editor = host.user("Editor");
        Page page = Page.at(unique("Plain"), "v2.1");
        String item = path("@pages", "items", page.reference());
        JsonNode created = editor.put(item, map("title", "T", "content", "C")).expect(201).json();
        assertEquals(page.reference(), created.get("id").asText());
        assertEquals(json(map("title", "T", "content", "C", "hidden", false)), created.get("data"));
        assertEquals(editor.reference(), created.at("/doc/creator").asText());
        assertTrue(editor.patch(item, map("hidden", true)).ok().json().at("/doc/hidden").asBoolean());
        editor.post(path("@pages", "items"), map("title", "T")).error(400, "bad_request", "needs an id");
        admin.delete(path("@pages", "items", host.plainApp("Kept", Field.string("a")).load().id()))
            .error(403, "forbidden", "defines a class");
        host.user("Other").delete(item).error(403, "forbidden");
        editor.delete(item).expect(200);
        assertFalse(exists(page));
    }
}
