package org.xwiki.contrib.xapp.test.xwiki;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** XWiki's required rights hold through xapp as they do through its own script API. */
class RequiredRightsTest extends OnXWiki {
    private static final XClass REQUIRED = XClass.of("XWiki.RequiredRightClass", Field.string("level"));

    private static final String GROOVY = "{{groovy}}print 'ran' + 6 * 7{{/groovy}}";

    private static Page requiring(Page page, String level) {
        return page.with("enforceRequiredRights", true).object(REQUIRED, "level", level);
    }

    /** Has an administrator's page, which requires a right, store the request's text as an entry's content. */
    private static String storeFrom(String level, App app, String id) {
        Page script = requiring(Page.at(app.space(), "Code", unique("Script")), level).author(admin).content("""
            {{velocity}}
            [$!services.xapp.getApp('%s').storeItem('%s', {'doc.content': $request.text}).code]
            {{/velocity}}""".formatted(app.id(), id));
        host.load(script);
        return admin.get(host.url() + "/bin/get" + script.path(), "outputSyntax", "plain", "text", GROOVY).text()
            .strip();
    }

    @Test
    void aPageIsEditedOnlyByThoseWithItsRequiredRights() {
        App app = host.app("Required", Field.string("name"));
        requiring(app.entry("a", "name", "old"), "script");
        app.load();
        editor.patch(app.item("a"), map("name", "new")).error(403, "forbidden");
        admin.patch(app.item("a"), map("name", "new")).ok();
    }

    @Test
    void aScriptSavesNoPageThatCanDoMoreThanItself() {
        App app = host.app("Capped", Field.string("name")).load();
        assertEquals("[]", storeFrom("script", app, "capped"));
        assertFalse(view(admin, entry(app, "capped")).contains("ran42"));
        assertEquals("[]", storeFrom("programming", app, "free"));
        assertTrue(view(admin, entry(app, "free")).contains("ran42"));
    }

    @Test
    void aScriptCannotWriteToAPageThatRequiresMoreThanItself() {
        App app = host.app("Capped", Field.string("name"));
        requiring(app.entry("strong"), "programming");
        app.load();
        assertEquals("[forbidden]", storeFrom("script", app, "strong"));
        assertEquals("1.1", admin.get(app.item("strong")).json().at("/doc/version").asText());
    }

    @Test
    void anEditorCannotRequireARightThatTheyLack() {
        Page page = Page.at(unique("Required"), "Page").with("enforceRequiredRights", true);
        host.load(page);
        editor.put(Kit.path(REQUIRED.name(), "items", "@" + page.reference()), map("level", "script"))
            .error(403, "forbidden", "script");
    }
}
