package org.xwiki.contrib.xapp.internal.field;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Picks the implementation for each of XWiki's property types. */
public final class Fields {
    private static final Set<String> DISPLAYING_TYPES = Set.of("ComputedField", "String", "TextArea");

    private static final Pattern TITLE_DISPLAYER = Pattern.compile("AppWithinMinutes\\.Title\\b");

    private static final Pattern CONTENT_DISPLAYER = Pattern.compile("AppWithinMinutes\\.Content\\b");

    private Fields() {
    }

    public static Field of(PropertyDef property, FieldContext context) {
        PageProperty part = displayedPart(property);
        if (part != null) {
            return of(property, part, context);
        }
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
            default -> new ComputedField(property);
        };
    }

    /** Older apps have a String for their Title field and a TextArea for their Content field; no form fills those. */
    private static PageProperty displayedPart(PropertyDef property) {
        String display = DISPLAYING_TYPES.contains(property.xwikiType()) ? property.setting("customDisplay") : "";
        if (TITLE_DISPLAYER.matcher(display).find()) {
            return PageProperty.TITLE;
        }
        return CONTENT_DISPLAYER.matcher(display).find() ? PageProperty.CONTENT : null;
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
