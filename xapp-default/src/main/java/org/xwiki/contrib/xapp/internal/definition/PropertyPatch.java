package org.xwiki.contrib.xapp.internal.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.oro.text.MalformedCachePatternException;
import org.apache.oro.text.perl.Perl5Util;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.constraint.Mistake;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Works out one field of a class from the keys of a definition that the class holds. */
final class PropertyPatch {
    /** Keys of a schema that follow from the others, or from the database. */
    private static final List<String> DERIVED =
        List.of("maxLength", "dynamic", "readOnly", "writeOnly", "timeZone", "pageProperty");

    private static final List<String> KEYS = Stream.of(List.of("type", "xwikiType", "label", "hint", "pattern",
        "numberType", "multiple", "freeText", "values", "labels", "app", "keyField", "labelField", "sql"), DERIVED,
        FieldRules.KEYS).flatMap(List::stream).toList();

    /** The names that App Within Minutes' class editor takes. */
    private static final Pattern NAME = Pattern.compile("[a-zA-Z_][\\w:.-]{0,99}");

    private final String name;

    private final Field former;

    private final Map<String, Object> keys;

    private final FieldContext context;

    private final List<Mistake> mistakes;

    private final Map<String, String> settings = new LinkedHashMap<>();

    private FieldType type;

    private String xwikiType;

    private PageRef target;

    /**
     * @param former the field as it is, perhaps disabled; null for a new one
     * @param keys those that change; a null value removes one
     */
    PropertyPatch(String name, Field former, Map<String, Object> keys, FieldContext context, List<Mistake> mistakes) {
        this.name = name;
        this.former = former;
        this.keys = keys;
        this.context = context;
        this.mistakes = mistakes;
    }

    /**
     * @param number its place in the class, if it is new
     * @param apps gives the class of an app, or throws {@link InvalidValue}
     * @return empty if its type cannot be told
     */
    Optional<PropertyDef> apply(int number, Function<String, PageRef> apps) {
        Mistake.note(mistakes, "fields." + name, () -> Expect.that(former != null || NAME.matcher(name).matches(),
            "A field's name is a letter of A to Z or _, then up to 99 of those, digits, colons, dots and hyphens"));
        keys.keySet().stream().filter(key -> !KEYS.contains(key)).forEach(key -> given(key, value -> {
            throw Expect.unknown("key", key, KEYS);
        }));
        given("app", value -> target = value == null ? null : apps.apply(Expect.text(value)));
        int known = mistakes.size();
        chooseType();
        if (mistakes.size() > known) {
            return Optional.empty();
        }
        start(number);
        given("label", value -> set("prettyName", value));
        given("hint", value -> set("hint", value));
        given("pattern", this::pattern);
        given("maxLength", value -> Expect.that(value == null || value instanceof Number length
            && length.longValue() >= Math.min(context.stringLength(), 255),
            "This is the database's own limit. For a shorter one give a pattern, such as /^.{0,20}$/"));
        only(type == FieldType.NUMBER, "numberType", value -> set("numberType",
            value == null ? "long" : Expect.oneOf(value, List.of("integer", "long", "float", "double"))));
        if (type == FieldType.TIMESTAMP && keys.get("day") instanceof Boolean day
            && day != ((TimestampField) Fields.of(result(), context)).showsDaysOnly()) {
            set("dateFormat", day ? PropertyTypes.DAY_FORMAT : PropertyTypes.TIME_FORMAT);
        }
        list();
        return Optional.of(result());
    }

    private PropertyDef result() {
        return new PropertyDef(name, xwikiType, former != null && former.storage() == Storage.NONE && keepsType()
            ? Storage.NONE : Storage.of(xwikiType, settings), Map.copyOf(settings));
    }

    private void chooseType() {
        type = former == null ? null : former.type();
        given("type", value -> type = PropertyTypes.type(value));
        if (type == null) {
            Mistake.note(mistakes, path("type"), () -> Expect.that(keys.containsKey("type"),
                "A new field needs a type, such as String, Number or Reference"));
            return;
        }
        xwikiType = former != null && former.type() == type ? former.property().xwikiType()
            : PropertyTypes.usual(type, Objects.toString(target, null));
        if (keys.get("xwikiType") != null) {
            given("xwikiType", value -> xwikiType = Expect.oneOf(value, PropertyTypes.of(type)));
        }
    }

    private boolean keepsType() {
        return former != null && former.type() == type && former.property().xwikiType().equals(xwikiType);
    }

    private void start(int number) {
        if (keepsType()) {
            settings.putAll(former.property().settings());
        } else {
            settings.putAll(PropertyTypes.settings(type, xwikiType));
            settings.putAll(Map.of("name", name, "prettyName", name, "number", String.valueOf(number)));
        }
        if (former != null && !keepsType()) {
            Stream.of("prettyName", "hint", "number").forEach(key -> settings.put(key, former.property().setting(key)));
            if (former.isMultiple() && settings.containsKey("multiSelect")) {
                settings.put("multiSelect", "1");
            }
            if (former instanceof ReferenceField list && !keys.containsKey("app") && takesApp()) {
                list.targetClass().ifPresent(classPage -> settings.put("classname", classPage.toString()));
            }
        }
        if (former == null || former.property().flag("disabled")) {
            settings.put("disabled", "0");
        }
    }

    private boolean takesApp() {
        return type == FieldType.REFERENCE && PropertyTypes.fixedTarget(xwikiType).isEmpty();
    }

    private void list() {
        boolean list = type == FieldType.ENUM || type == FieldType.REFERENCE;
        boolean closable = type == FieldType.ENUM || xwikiType.startsWith("DB");
        only(list, "multiple", value -> set("multiSelect", value != null && Expect.flag(value) ? "1" : "0"));
        only(list, "freeText", value -> {
            boolean free = value != null && Expect.flag(value);
            Expect.that(closable || free || value == null, "Pages, users and groups take any key; use mustExist");
            if (closable) {
                set("freeText", free ? "allowed" : "forbidden");
            }
        });
        only(type == FieldType.REFERENCE, "app", value -> {
            if (takesApp()) {
                set("classname", Objects.toString(target, ""));
            } else {
                Expect.that(target == null || PropertyTypes.fixedTarget(xwikiType).get().equals(target.toString()),
                    "A field of the xwikiType " + xwikiType + " refers to no other app");
            }
        });
        only(xwikiType.startsWith("DB"), "keyField",
            value -> set("idField", Objects.requireNonNullElse(value, ReferenceField.FULL_NAME)));
        only(xwikiType.startsWith("DB"), "labelField",
            value -> set("valueField", Objects.requireNonNullElse(value, "doc.title")));
        only(xwikiType.startsWith("DB"), "sql", value -> set("sql", value));
        only(type == FieldType.ENUM, "values", value -> { });
        only(type == FieldType.ENUM, "labels", value -> { });
        if (xwikiType.equals("StaticList")
            && (!keepsType() || keys.containsKey("values") || keys.containsKey("labels"))) {
            values();
        }
    }

    private void values() {
        Map<String, String> before = former instanceof EnumField list ? list.labels() : Map.of();
        Map<String, String> labels = new LinkedHashMap<>(keys.containsKey("values") ? Map.of() : before);
        Mistake.note(mistakes, path("values"), () -> {
            for (String key : keys.get("values") == null ? List.<String>of() : Expect.texts(keys.get("values"))) {
                Expect.that(!key.isEmpty() && !key.contains("=") && !key.endsWith("\\"),
                    Errors.quote(key) + " cannot be a key: XWiki takes none that is empty, has = or ends in \\");
                labels.put(checked(key), before.getOrDefault(key, key));
            }
            Expect.that(!labels.isEmpty() || "allowed".equals(settings.get("freeText")), "An Enum needs values");
        });
        given("labels", value -> Expect.map(Objects.requireNonNullElse(value, Map.of())).forEach((key, label) -> {
            if (!labels.containsKey(key) && label != null) {
                throw Expect.unknown("value", key, labels.keySet());
            }
            Expect.that(label == null || !Expect.text(label).endsWith("\\"), "A label cannot end in a backslash");
            labels.replace(key, label == null ? key : checked(label));
        }));
        if (keys.containsKey("labels") && keys.get("labels") == null) {
            labels.replaceAll((key, label) -> key);
        }
        settings.put("values", labels.entrySet().stream()
            .map(each -> (each.getKey() + "=" + each.getValue()).replace("|", "\\|")).collect(Collectors.joining("|")));
    }

    private void pattern(Object value) {
        set("validationRegExp", value);
        try {
            new Perl5Util().match(Objects.toString(value, "/./"), "");
        } catch (MalformedCachePatternException e) {
            throw new InvalidValue("value", "Expected a Perl expression between slashes, such as /^[A-Z]+$/i");
        }
    }

    private void set(String setting, Object value) {
        settings.put(setting, value == null ? "" : checked(value));
    }

    /** XWiki keeps a class as XML. */
    private String checked(Object value) {
        String text = Expect.text(value);
        context.checkText(text, 0);
        Expect.that(text.chars().allMatch(c -> c >= ' ' || c == '\n' || c == '\t' || c == '\r'),
            "A control character cannot be stored");
        return text;
    }

    private void only(boolean applies, String key, Consumer<Object> use) {
        given(key, value -> {
            Expect.that(applies || value == null || value.equals(false), "A " + type + " field"
                + (type == FieldType.REFERENCE ? " of the xwikiType " + xwikiType : "") + " has no " + key);
            if (applies) {
                use.accept(value);
            }
        });
    }

    private void given(String key, Consumer<Object> use) {
        if (keys.containsKey(key)) {
            Mistake.note(mistakes, path(key), () -> use.accept(keys.get(key)));
        }
    }

    private String path(String key) {
        return "fields." + name + "." + key;
    }
}
