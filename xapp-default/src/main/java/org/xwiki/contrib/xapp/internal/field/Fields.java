package org.xwiki.contrib.xapp.internal.field;

import java.util.Map;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Picks the implementation for each of XWiki's property types. */
public final class Fields {
    private Fields() {
    }

    public static Field of(PropertyDef property, FieldContext context) {
        return switch (property.xwikiType()) {
            case "Number" -> new NumberField(property, context);
            case "Boolean" -> new BooleanField(property, null);
            case "Date" -> new TimestampField(property, context);
            case "StaticList", "Levels" -> new EnumField(property, context);
            case "DBList", "DBTreeList", "Page", "Users", "Groups" -> new ReferenceField(property, context);
            case "Password" -> new PasswordField(property, context);
            case "String", "Email", "Timezone" -> new TextField(property, FieldType.STRING, null, context);
            case "TextArea" -> new TextField(property, FieldType.TEXT, null, context);
            // A type from another extension may hold a secret, so it is not read as text.
            default -> computed(property, context);
        };
    }

    private static Field computed(PropertyDef property, FieldContext context) {
        String display = property.xwikiType().equals("ComputedField") ? property.setting("customDisplay") : "";
        if (display.contains("AppWithinMinutes.Title")) {
            return of(property, PageProperty.TITLE, context);
        }
        return display.contains("AppWithinMinutes.Content") ? of(property, PageProperty.CONTENT, context)
            : new ComputedField(property);
    }

    /** A part of the page, as a field with the given name. */
    public static Field of(String name, PageProperty part, FieldContext context) {
        String xwikiType = switch (part) {
            case TITLE -> "String";
            case CONTENT -> "TextArea";
            case HIDDEN -> "Boolean";
        };
        Map<String, String> settings = Map.of("prettyName", StringUtils.capitalize(part.key()));
        return of(new PropertyDef(name, xwikiType, Storage.NONE, settings), part, context);
    }

    private static Field of(PropertyDef property, PageProperty part, FieldContext context) {
        return switch (part) {
            case TITLE -> new TextField(property, FieldType.STRING, part, context);
            case CONTENT -> new TextField(property, FieldType.TEXT, part, context);
            case HIDDEN -> new BooleanField(property, part);
        };
    }
}
