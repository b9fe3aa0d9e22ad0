package org.xwiki.contrib.xapp.internal.method;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.apache.oro.text.perl.MalformedPerl5PatternException;
import org.apache.oro.text.perl.Perl5Util;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * A parameter of a method: a field that is never stored.
 *
 * @param defaultValue null if there is none
 */
public record Parameter(Field field, boolean required, Object defaultValue) {
    private static final List<String> KEYS = List.of("name", "type", "required", "default", "label", "hint",
        "multiple", "values", "numberType", "pattern");

    private static final List<String> TYPES =
        List.of("String", "Text", "Number", "Boolean", "Timestamp", "Enum", "Reference");

    private static final List<String> NUMBER_TYPES = List.of("long", "integer", "double", "float");

    /** The code's own variables, and the options that XWiki's REST layer takes. */
    private static final Set<String> RESERVED = Set.of("app", "result", "method", "media", "form_token");

    /** @throws BadDeclaration if the description is wrong */
    static Parameter of(Object description, FieldContext context) {
        if (!(description instanceof Map<?, ?> map) || !(map.get("name") instanceof String name)) {
            throw new BadDeclaration("Each parameter must be a map with a name, got " + Errors.quote(description));
        }
        Signature.checkName(name, RESERVED, "A parameter");
        try {
            Options options = new Options(Values.textKeys(map), KEYS.toArray(String[]::new));
            Field field = Fields.of(property(name, options), context);
            Object defaultValue = checked(field, options.get("default"));
            boolean required = options.flag("required");
            return new Parameter(field, required, required && isEmpty(defaultValue) ? null : defaultValue);
        } catch (XAppException | BadDeclaration e) {
            throw new BadDeclaration("In the parameter " + name + ": " + e.getMessage());
        } catch (InvalidValue e) {
            throw new BadDeclaration("In the default of " + name + ": " + e.getMessage());
        }
    }

    private static PropertyDef property(String name, Options options) {
        String type = oneOf(options.text("type"), TYPES, "type");
        boolean isList = type.equals("Enum") || type.equals("Reference");
        onlyIf(isList, options, "multiple", "an Enum or a Reference");
        onlyIf(type.equals("Enum"), options, "values", "an Enum");
        onlyIf(type.equals("Number"), options, "numberType", "a Number");
        Map<String, String> settings = new HashMap<>();
        settings.put("prettyName", options.text("label"));
        settings.put("hint", options.text("hint"));
        settings.put("validationRegExp", wellFormed(options.text("pattern")));
        settings.put("multiSelect", options.flag("multiple") ? "1" : "0");
        Storage keys = options.flag("multiple") ? Storage.DB_LIST : Storage.STRING;
        return switch (type) {
            case "String" -> new PropertyDef(name, type, Storage.STRING, settings);
            case "Text" -> new PropertyDef(name, "TextArea", Storage.LARGE_STRING, settings);
            case "Number" -> new PropertyDef(name, type, numberStorage(options.text("numberType")), settings);
            case "Boolean" -> new PropertyDef(name, type, Storage.INTEGER, settings);
            case "Timestamp" -> new PropertyDef(name, "Date", Storage.DATE, settings);
            case "Reference" -> new PropertyDef(name, "Page", keys, settings);
            default -> {
                settings.put("values", joined(options.names("values")));
                yield new PropertyDef(name, "StaticList", keys, settings);
            }
        };
    }

    /** Otherwise only callers would hear of it, as a fault of their argument. */
    private static String wellFormed(String pattern) {
        try {
            if (StringUtils.isNotBlank(pattern)) {
                new Perl5Util().match(pattern, "");
            }
            return pattern;
        } catch (MalformedPerl5PatternException e) {
            throw new BadDeclaration("The pattern must be a Perl expression between slashes, such as /^A$/; got "
                + Errors.quote(pattern));
        }
    }

    private static Storage numberStorage(String numberType) {
        return numberType == null ? Storage.LONG
            : Storage.valueOf(oneOf(numberType, NUMBER_TYPES, "numberType").toUpperCase(Locale.ROOT));
    }

    private static String joined(List<String> values) {
        if (values == null || values.isEmpty()) {
            throw new BadDeclaration("An Enum needs its values");
        }
        if (values.stream().anyMatch(value -> value.contains("=") || value.endsWith("\\"))) {
            throw new BadDeclaration("As in a class, a value cannot hold = or end in a backslash");
        }
        return values.stream().map(value -> value.replace("|", "\\|")).collect(Collectors.joining("|"));
    }

    private static void onlyIf(boolean applies, Options options, String key, String owner) {
        if (!applies && options.get(key) != null) {
            throw new BadDeclaration("Only " + owner + " takes " + key);
        }
    }

    static String oneOf(String value, Collection<String> known, String what) {
        if (value == null || !known.contains(value)) {
            throw new BadDeclaration("The " + what + " must be one of " + String.join(", ", known) + "; got "
                + Errors.quote(value));
        }
        return value;
    }

    public String name() {
        return field.name();
    }

    /** @throws InvalidValue if the input is no value of this parameter */
    Object valueOf(Object input) {
        // A URL has no other way to hold a list.
        boolean isJson = field.isMultiple() && input instanceof String text && text.startsWith("[");
        Object value = checked(field, isJson ? Json.parse((String) input, "The argument " + name()) : input);
        if (value == null) {
            value = defaultValue instanceof List ? Values.list(defaultValue) : defaultValue;
        }
        if (required && isEmpty(value)) {
            throw new InvalidValue("required", "A value is required");
        }
        return value;
    }

    private static Object checked(Field field, Object input) {
        Object value = input == null ? null : field.convert(input);
        if (!isEmpty(value)) {
            field.validate(value, null);
        }
        return value;
    }

    private static boolean isEmpty(Object value) {
        return value == null || "".equals(value) || List.of().equals(value);
    }

    /** As a field is described in a schema, with its name. */
    public Map<String, Object> describe() {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("name", name());
        description.putAll(field.describe());
        description.keySet().removeAll(List.of("xwikiType", "dynamic"));
        description.put("required", required && defaultValue == null);
        if (defaultValue != null) {
            description.put("default", valueOf(null));
        }
        return description;
    }
}
