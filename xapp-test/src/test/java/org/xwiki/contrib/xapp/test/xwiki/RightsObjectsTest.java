package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** The classes that hold rights are apps too, and give nobody more than XWiki's own editors do. */
class RightsObjectsTest extends OnXWiki {
    private static String item(XClass xclass, Page page, String suffix) {
        return Kit.path(xclass.name(), "items", "@" + page.reference() + suffix);
    }

    private static Map<String, Object> allow(String level, User user) {
        return map("allow", true, "levels", List.of(level), "users", List.of(user.reference()));
    }

    private static String version(Page page) {
        return root.get(coreUrl(page), "media", "json").json().path("version").asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"script", "delete", "admin", "programming"})
    void anEditorCannotGrantARightThatTheyLack(String level) {
        Page page = Page.at(unique("Rights"), "Page");
        host.load(page);
        editor.put(item(XClass.RIGHTS, page, ""), allow(level, editor)).error(403, "forbidden", "refuses");
        assertEquals("1.1", version(page));
        admin.put(item(XClass.RIGHTS, page, ""), allow(level, editor)).expect(201);
    }

    @Test
    void anEditorGrantsARightThatTheyHold() {
        Page page = Page.at(unique("Rights"), "Page");
        host.load(page);
        editor.put(item(XClass.RIGHTS, page, ""), allow("view", editor)).expect(201);
        host.guest().get(coreUrl(page)).expect(401);
    }

    @Test
    void anEditorCannotChangeOrRemoveARuleAboveThem() {
        Page page = Page.at(unique("Rights"), "Page").deny("script", editor);
        host.load(page);
        editor.patch(item(XClass.RIGHTS, page, ""), map("allow", true)).error(403, "forbidden");
        editor.patch(item(XClass.RIGHTS, page, ""), map("levels", List.of("comment"))).error(403, "forbidden");
        editor.delete(item(XClass.RIGHTS, page, "")).error(403, "forbidden");
        assertEquals("1.1", version(page));
    }

    @Test
    void aScriptGrantsOnlyWhatItsAuthorHoldsToo() {
        User scripter = host.user("Scripter");
        Page page = Page.at(unique("Rights"), "Page");
        host.load(page);
        Runnable undo = host.wikiRule(true, "script", scripter, Group.ADMINS);
        try {
            assertEquals("forbidden", admin.script().by(scripter).velocity(
                "$services.xapp.getApp('XWiki.XWikiRights').storeItem('@%s', %s).code"
                    .formatted(page.reference(), json(allow("delete", scripter)))));
        } finally {
            undo.run();
        }
        assertEquals("1.1", version(page));
    }

    @Test
    void anEditorCannotAdministerASpaceOrTheWiki() {
        App app = host.app("Guarded", Field.string("name"));
        Page space = app.rights();
        app.load();
        for (Page page : List.of(space, Page.of("XWiki.XWikiPreferences"), Page.at(unique("New"), "WebPreferences"))) {
            editor.put(item(XClass.GLOBAL_RIGHTS, page, "^500"), allow("admin", editor)).error(403, "forbidden");
        }
    }

    @Test
    void anEditorCannotJoinTheAdministrators() {
        editor.put(item(XClass.GROUPS, Page.of(Group.ADMINS.reference()), "^5000"), map("member", editor.reference()))
            .error(403, "forbidden");
    }

    @Test
    void aPasswordIsSetOnlyByThoseWhoMayEditTheProfile() {
        User owner = host.user("Owner");
        Page profile = Page.of(owner.reference());
        root.put(item(XClass.RIGHTS, profile, ""), allow("edit", owner)).expect(201);
        editor.patch(item(XClass.USERS, profile, ""), map("password", "stolen")).error(403, "forbidden");

        // XWiki would store this text as it is, taking it for a hash.
        String password = "hash:SHA-512:a:b";
        assertFalse(owner.patch(item(XClass.USERS, profile, ""), map("password", password)).ok().text()
            .contains("hash:"));
        assertEquals("xwiki:" + owner.reference(),
            new User(host, owner.name(), password).get("/").header("XWiki-User"));
    }

    @Test
    void aTemplatesRuleIsNotDroppedInSilence() {
        App app = host.app("Private", Field.string("name"));
        app.template().allow("delete", Group.ADMINS);
        app.load();
        editor.put(app.item("a"), map("name", "a")).error(403, "forbidden");
        root.get(app.item("a"), "existing", true).expect(404);
    }
}
