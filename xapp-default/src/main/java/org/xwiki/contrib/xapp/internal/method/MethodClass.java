package org.xwiki.contrib.xapp.internal.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** The class whose objects declare methods. Wikis store these names and keys: add to them, never change them. */
public final class MethodClass {
    public static final String NAME = "XApp.MethodClass";

    /** The sheet that a host binds to the class. */
    public static final String SHEET = "XApp.MethodSheet";

    /** What a host creates the class from. */
    public static final ClassDef DEFINITION = new ClassDef(PageRef.parse(NAME), List.of(
        line("app", "App", "The app's class, such as FAQ.FAQClass."),
        line("name", "Name", "Letters, digits and underscores, starting with a letter."),
        text("description", "Description", "What it does, for those who call it.", 2),
        choice("kind", "Kind", "Only a method that reads answers GET. Rules run by themselves and cannot be called.",
            "read=Reads|write=Writes|beforeStore=Rule before a store|beforeDelete=Rule before a delete"
                + "|afterStore=Rule after a store|afterDelete=Rule after a delete"),
        text("parameters", "Parameters",
            "JSON, such as [{\"name\": \"year\", \"type\": \"Number\", \"required\": true}].", 4),
        line("result", "Result", "A field type such as Number, or Item, Map or Any; add [] for a list."),
        choice("language", "Language", "Velocity needs script right, and Groovy programming right.",
            "velocity=Velocity|groovy=Groovy"),
        text("code", "Code", "It gets app and each parameter. Velocity answers by setting $result.", 20)), false);

    private MethodClass() {
    }

    private static PropertyDef line(String name, String label, String hint) {
        return property(name, "String", Storage.STRING, label, hint, Map.of("size", "60"));
    }

    /** Pure text, so that showing the page never runs it. */
    private static PropertyDef text(String name, String label, String hint, int rows) {
        return property(name, "TextArea", Storage.LARGE_STRING, label, hint,
            Map.of("contenttype", "PureText", "editor", "PureText", "size", "80", "rows", String.valueOf(rows)));
    }

    private static PropertyDef choice(String name, String label, String hint, String values) {
        return property(name, "StaticList", Storage.STRING, label, hint, Map.of("values", values, "displayType",
            "select", "multiSelect", "0", "relationalStorage", "0", "freeText", "forbidden", "size", "1"));
    }

    private static PropertyDef property(String name, String type, Storage storage, String label, String hint,
        Map<String, String> own) {
        Map<String, String> settings = new HashMap<>(own);
        settings.put("prettyName", label);
        settings.put("hint", hint);
        return new PropertyDef(name, type, storage, Map.copyOf(settings));
    }
}
