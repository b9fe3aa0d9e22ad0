package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertFails;
import static org.xwiki.contrib.xapp.test.methods.Declared.groovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inGroovy;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** An app may declare any name that 1.0 left free, and {@code builtIn} gives the app without what it declared. */
class BuiltInTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("BuiltIn", Field.number("qty"));

    @Test
    void scriptsReachTheDeclaredMethodAndTheAppWithoutIt() {
        List<String> names = List.of("builtIn", "find", "getMethod", "getTypes", "getLater", "eachItem");
        names.forEach(name -> velocity(app, name, "#set ($result = '" + name + "')").add());
        app.entry("a", "qty", 3);
        app.load();

        assertEquals(String.join(" ", names), admin.velocity(inVelocity(app,
            String.join(" ", names.stream().map(name -> "$app." + name + "()").toList()))));
        assertEquals(String.join(" ", names), admin.groovy(inGroovy(app,
            "print('" + String.join(" ", names) + "'.split().collect { app.\"$it\"() }.join(' '))")));
        assertEquals("3 none getLater", admin.velocity(inVelocity(app, "#set ($plain = $services.xapp.builtIn($app))"
            + "$plain.getItem('a').qty #if (!$plain.getLater())none#end $plain.call('getLater')")));
        assertEquals("3 []", admin.groovy(inGroovy(app, "def plain = services.xapp.builtIn(app)\n"
            + "print \"${plain.getItem('a').qty} ${plain.respondsTo('getLater')}\"")));
        assertFails(() -> admin.velocity("$services.xapp.builtIn('Movies')"), "must be an app");
    }

    @Test
    void aDeclaredEachItemWinsAndTheBuiltInStaysWithinReach() {
        velocity(app, "eachItem", "#set ($result = \"declared $n\")").parameters("[{'name': 'n', 'type': 'Number'}]")
            .add();
        app.entry("a", "qty", 3);
        app.entry("b", "qty", 4);
        app.load();

        assertEquals("declared 1 ba", admin.velocity(inVelocity(app, "$app.eachItem(1) "
            + "#foreach ($item in $services.xapp.builtIn($app).eachItem({'order': 'qty desc'}))${item.id}#end")));
        assertEquals("declared 1 [3, 4]", admin.groovy(inGroovy(app,
            "print app.eachItem(1) + ' ' + services.xapp.builtIn(app).eachItem().collect { it.qty }")));
        assertFails(() -> admin.groovy(inGroovy(app, "services.xapp.builtIn(app).eachItem(limit: 1)")), "\"limit\"");
    }

    @Test
    void aMethodLoopsOverEachItemAndIsToldNotToReturnIt() {
        groovy(app, "looped", "app.eachItem().collect { it.qty }").add();
        velocity(app, "returned", "#set ($result = $app.eachItem())").add();
        app.entry("a", "qty", 3);
        app.load();

        assertEquals("[3]", admin.get(app.path("methods", "looped")).ok().text());
        admin.get(app.path("methods", "returned")).error(500, "internal", "eachItem", "getItems");
    }
}
