package org.xwiki.contrib.xapp.test.items;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** The list of apps tells people's classes from those that configure the wiki, in whatever space they are. */
class TechnicalClassesTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private Map<String, Boolean> technical() {
        Map<String, Boolean> byId = new HashMap<>();
        admin.get("/", "all", true).ok().json()
            .forEach(app -> byId.put(app.get("id").asText(), app.get("technical").booleanValue()));
        return byId;
    }

    private XClass hiddenClass(String name) {
        XClass xclass = XClass.of(name + "Class", Field.string("name"));
        host.load(Page.defining(xclass).hidden());
        return xclass;
    }

    @Test
    void theWikisOwnClassesAreTechnicalEvenWithEntriesInSight() {
        host.user("Shown");
        Map<String, Boolean> technical = technical();
        List.of("XWiki.XWikiUsers", "XWiki.XWikiRights", "XApp.MethodClass", "XApp.DefinitionClass")
            .forEach(id -> assertTrue(technical.get(id), id));
    }

    @Test
    void peoplesClassesAreNotEvenInTheWikisSpaces() {
        XClass withEntry = hiddenClass("XWiki." + unique("Recipe"));
        String dish = "Menu." + unique("Dish");
        XClass withTemplate = hiddenClass(dish);
        XClass shown = XClass.of("XWiki." + unique("Shown") + "Class", Field.string("name"));
        host.load(Page.at(unique("Kitchen"), "Soup").object(withEntry, "name", "Soup"),
            Page.of(dish + "Template").hidden().object(withTemplate), Page.defining(shown));
        App made = host.app("Made", Field.string("name")).load();

        Map<String, Boolean> technical = technical();
        List.of(withEntry.name(), withTemplate.name(), shown.name(), made.id())
            .forEach(id -> assertFalse(technical.get(id), id));
    }

    @Test
    void aConfigurationClassElsewhereIsTechnicalUntilItGetsADefinition() {
        String space = unique("Widget");
        XClass settings = hiddenClass(space + ".Settings");
        host.load(Page.at(space, "Configuration").hidden().object(settings, "name", "blue"));
        assertTrue(technical().get(settings.name()));
        assertFalse(admin.get("/").ids().contains(settings.name()));

        admin.patch(path(settings.name(), "definition"), map("fields", map("name", map("required", true)))).ok();
        assertFalse(technical().get(settings.name()));
        assertEquals(1, admin.get("/").ids().stream().filter(settings.name()::equals).count());
    }
}
