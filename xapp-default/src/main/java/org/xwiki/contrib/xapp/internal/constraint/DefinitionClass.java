package org.xwiki.contrib.xapp.internal.constraint;

import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * The class of the object that holds, on an app's class page, the parts of its definition that XWiki's classes have no
 * place for. Wikis store these names: never change them.
 */
public final class DefinitionClass {
    public static final String NAME = "XApp.DefinitionClass";

    public static final String FIELD = "json";

    /** What a host creates the class from. The text is pure, so that showing the page never runs it. */
    public static final ClassDef DEFINITION = new ClassDef(PageRef.parse(NAME), List.of(
        new PropertyDef(FIELD, "TextArea", Storage.LARGE_STRING, Map.of("prettyName", "Definition",
            "hint", "The app's constraints and patterns, as JSON.", "contenttype", "PureText", "editor", "PureText",
            "size", "80", "rows", "20"))), false);

    private DefinitionClass() {
    }
}
