package org.xwiki.contrib.xapp.test.items;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** A Password field that is given another type does not open its past. */
class FormerPasswordsTest {
    private static void checkHidden(Field password, String secret) {
        Host host = Host.shared();
        User user = host.user("Curious");
        App app = host.plainApp("Retyped", Field.string("name"), password).load();
        user.put(app.item("a"), map("name", "first", "pin", "opensesame")).expect(201);
        host.load(Page.defining(XClass.of(app.xclass().name(), Field.string("name"), Field.string("pin"))));
        user.patch(app.item("a"), map("pin", "plain")).ok();

        assertEquals(json(map("name", "first", "pin", "")), user.get(app.item("a"), "version", "1.1").data());
        String history = user.get(app.path("items", "a", "history")).ok().text();
        assertFalse(history.contains(secret), history);
        assertEquals("plain", json(history).at("/0/changes/pin/to").asText());
        assertEquals("", user.post(app.path("items", "a", "revert"), map("version", "1.1")).data().get("pin").asText());
    }

    @Test
    void hashesStayHidden() {
        checkHidden(Field.password("pin"), "hash:");
    }

    @Test
    void aChecksumIsNotTakenForAPassword() {
        User user = Host.shared().user("Careful");
        App app = Host.shared().plainApp("Files", Field.string("sum")).load();
        String sum = "hash:sha256:" + "0f".repeat(32);
        user.put(app.item("a"), map("sum", sum)).expect(201);
        user.patch(app.item("a"), map("sum", "")).ok();

        assertEquals(json(map("sum", sum)), user.post(app.path("items", "a", "revert"), map("version", "1.1")).data());
    }

    /** Only XWiki archives the class with each version. */
    @Test
    void passwordsThatWereStoredInClearStayHidden() {
        Needs.xwiki();
        checkHidden(Field.password("pin").with("storageType", "Clear"), "opensesame");
    }
}
