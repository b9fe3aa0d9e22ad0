package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;

import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** An app with every type of field, and with names and labels that would be code if they were not escaped. */
final class OddApp {
    static final String LABEL = "*/ export const leak = 1; /* <img src=x> [a](b) \"\\\n// @ts-nocheck";

    static final String KEY = "it's \"odd\" */ \\ ${x}";

    private OddApp() {
    }

    static App load(Host host) {
        App app = host.app("Odd", Field.title("heading"), Field.string("name").label(LABEL).with("hint", LABEL),
            Field.textArea("notes"), Field.number("qty"), Field.number("price", "double"), Field.bool("done"),
            Field.date("day"), Field.staticList("genre", "drama|scifi|" + KEY),
            Field.staticList("tags", "oak|elm").multiple().relational(), Field.of("page", "Page"),
            Field.password("secret"), Field.of("sum", "ComputedField"), Field.string("a-b.c"), Field.string("été"),
            Field.number("id"), Field.string("class"), Field.string("or"));
        app.entry("full", "name", "Full", "qty", 3, "price", 1.5, "done", true, "day", 86_400_000L, "genre", "drama",
            "tags", List.of("oak"), "page", app.space() + ".stale.WebHome");
        app.entry("stale", "genre", "gone");
        velocity(app, "pick", "#set ($result = $app.getItems())").with("result", "Item[]").with("description", LABEL)
            .parameters("[{'name': 'class', 'type': 'Enum', 'values': ['oak', 'elm'], 'required': true},"
                + " {'name': 'more', 'type': 'Reference', 'multiple': true}, {'name': 'day', 'type': 'Timestamp'}]")
            .add();
        velocity(app, "createItem", "#set ($result = $app.getItem('full'))").kind("write").with("result", "Item").add();
        velocity(app, "delete", "#set ($result = 5)").with("result", "Number").add();
        return app.load();
    }
}
