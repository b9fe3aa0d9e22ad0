package org.xwiki.contrib.xapp.test.items;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.xwiki.contrib.xapp.test.kit.Kit.map;

class TemplateRightsTest {
    @Test
    void aNewItemEnforcesTheRightsThatItsTemplateRequires() {
        Host host = Host.shared();
        User editor = host.user("Editor");
        App app = host.app("Enforced", Field.string("name"));
        Page template = app.template().with("enforceRequiredRights", true)
            .object(XClass.of("XWiki.RequiredRightClass", Field.string("level")), "level", "script");
        app.load();

        editor.put(app.item("a"), map("name", "x")).error(403, "forbidden", template.reference(), "script right");
        host.user("Admin", Group.ADMINS).put(app.item("a"), map("name", "x")).expect(201);
        editor.patch(app.item("a"), map("name", "y")).error(403, "forbidden");
    }
}
