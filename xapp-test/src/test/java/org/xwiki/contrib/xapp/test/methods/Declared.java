package org.xwiki.contrib.xapp.test.methods;

import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Script;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** An object of XApp.MethodClass in the making: a reading method in Velocity until told otherwise. */
final class Declared {
    static final XClass CLASS = XClass.of("XApp.MethodClass", Field.string("app"), Field.string("name"),
        Field.textArea("description"), Field.string("kind"), Field.textArea("parameters"), Field.string("result"),
        Field.string("language"), Field.textArea("code"));

    private final App app;

    private final Map<String, Object> values;

    private Declared(App app, String name, String language, String code) {
        this.app = app;
        this.values = map("app", app.xclass().name(), "name", name, "kind", "read", "language", language,
            "code", code);
    }

    static Declared velocity(App app, String name, String code) {
        return new Declared(app, name, "velocity", code);
    }

    static Declared groovy(App app, String name, String code) {
        return new Declared(app, name, "groovy", code);
    }

    Declared with(String field, Object value) {
        values.put(field, value);
        return this;
    }

    Declared kind(String kind) {
        return with("kind", kind);
    }

    /** JSON in which single quotes stand for double ones. */
    Declared parameters(String json) {
        return with("parameters", json.replace('\'', '"'));
    }

    /** Puts it on the page of its name, to be loaded with the app. */
    Page add() {
        return addAs(values.get("name").toString());
    }

    Page addAs(String name) {
        return app.add(Page.of(reference(app, name)).hidden().objectAt(0, CLASS, values));
    }

    static String reference(App app, String name) {
        return app.space() + ".Methods." + name;
    }

    /** The REST path of a declaration, as an item of its class. */
    static String item(App app, String name) {
        return path(CLASS.name(), "items", "@" + reference(app, name));
    }

    /** What the script service finds wrong with a page. */
    static String errors(App app, String name) {
        return app.host().superadmin().velocity("#foreach ($each in $services.xapp.getMethodErrors('"
            + reference(app, name) + "'))$each.error#end");
    }

    /** Velocity with the app in {@code $app}. */
    static String inVelocity(App app, String source) {
        return "#set ($app = $services.xapp.getApp('" + app.id() + "'))\n" + source;
    }

    static String inGroovy(App app, String source) {
        return "def app = services.xapp.getApp('" + app.id() + "')\n" + source;
    }

    static void assertHas(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "No " + part + " in " + text);
        }
    }

    static void assertFails(Runnable script, String... parts) {
        assertHas(assertThrows(Script.Failure.class, script::run).getMessage(), parts);
    }
}
