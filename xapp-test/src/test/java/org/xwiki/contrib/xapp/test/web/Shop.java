package org.xwiki.contrib.xapp.test.web;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The app that the tests of the JavaScript module use, and a way to run code on it. */
final class Shop {
    final Host host = Host.shared();

    final App app = host.app("Shop", Field.string("name"), Field.number("qty"),
        Field.date("due").with("emptyIsToday", 1), Field.staticList("tags", "oak|elm|ash").multiple(),
        Field.password("secret"));

    private Browser browser;

    Shop() {
        app.entry("a", "name", "Anvil", "qty", 1, "tags", List.of("oak")).title("The anvil");
        app.entry("b", "name", "Bucket", "qty", 2);
        app.entry("c", "name", "Chisel", "qty", 3);
    }

    /** Declares a method in Velocity, with its parameters as JSON. */
    static void declare(App app, String name, String kind, String parameters, String code) {
        XClass methods = XClass.of("XApp.MethodClass", Field.string("app"), Field.string("name"),
            Field.textArea("description"), Field.staticList("kind", kind), Field.textArea("parameters"),
            Field.staticList("language", "velocity"), Field.textArea("code"));
        app.add(Page.at(app.space(), "Code", name).hidden().author(app.host().superadmin()).object(methods,
            "app", app.id(), "name", name, "description", "<b>Runs</b> **" + name + "**", "kind", kind,
            "parameters", parameters, "language", "velocity", "code", code));
    }

    /** On the app's home page. */
    Browser browser() {
        if (browser == null) {
            app.load();
            browser = Browser.as(host.superadmin()).open(app.space() + ".WebHome");
        }
        return browser;
    }

    /**
     * Checks what the body of an async function returns. It has {@code app}, and {@code failure}, which gives the error
     * of a Promise that must fail.
     */
    void assertReturns(String json, String body, Object... args) {
        assertEquals(Kit.json(json), browser().run("""
            const app = XApp.current;
            const failure = promise => promise.then(() => { throw new Error('No error'); }, error => error);
            """ + body, args));
    }

    JsonNode stored(String id) {
        return host.superadmin().get(app.item(id), "existing", true).ok().data();
    }
}
