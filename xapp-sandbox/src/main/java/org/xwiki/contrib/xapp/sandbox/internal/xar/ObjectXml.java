package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Function;

import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.ListText;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Passwords;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.store.Schema;

/** Reads the class and the objects in page XML. */
final class ObjectXml {
    private static final List<String> DATE_FORMATS = List.of("yyyy-MM-dd HH:mm:ss.S", "EEE MMM d HH:mm:ss z yyyy");

    private ObjectXml() {
    }

    /** The fields of the class in a page or an object, in the class's order. */
    static List<ClassField> fields(Element owner) {
        List<ClassField> fields = new ArrayList<>();
        for (Element field : owner.first("class").map(Element::children).orElse(List.of())) {
            if (!field.children().isEmpty()) {
                Map<String, String> settings = new LinkedHashMap<>();
                field.children().forEach(setting -> settings.put(setting.name(), setting.text()));
                String type = Objects.toString(settings.remove("classType"), "").strip();
                if (type.isEmpty()) {
                    throw field.problem("the field " + field.name() + " has no <classType>");
                }
                fields.add(new ClassField(field.name(), type.replaceAll("^.*\\.|Class$", ""), settings));
            }
        }
        fields.sort(Comparator.comparingInt(field -> NumberUtils.toInt(field.setting("number", "").strip())));
        return fields;
    }

    static List<StoredObject> objects(Element root, Function<String, List<ClassField>> classes) {
        Map<String, TreeMap<Integer, StoredObject>> byClass = new TreeMap<>();
        for (Element object : root.all("object")) {
            String className = Names.local(object.text("className").strip());
            if (PageRef.tryParse(className).isEmpty()) {
                throw object.problem("the object's <className> must be a page's reference, not \"" + className + "\"");
            }
            TreeMap<Integer, StoredObject> numbered = byClass.computeIfAbsent(className, key -> new TreeMap<>());
            String given = object.text("number").strip();
            int next = numbered.isEmpty() ? 0 : numbered.lastKey() + 1;
            int number = given.isEmpty() ? next : NumberUtils.toInt(given, -1);
            if (number < 0 || numbered.containsKey(number)) {
                throw object.problem("\"" + given + "\" is not a free number for an object of " + className);
            }
            numbered.put(number, object(object, className, number, classes.apply(className)));
        }
        return byClass.values().stream().flatMap(numbered -> numbered.values().stream()).toList();
    }

    /** As in XWiki, the object's own copy of the class types its values, and a value with no field is left out. */
    private static StoredObject object(Element object, String className, int number, List<ClassField> current) {
        List<ClassField> fields = object.first("class").isPresent() ? fields(object) : current;
        Map<String, Property> properties = new LinkedHashMap<>();
        for (Element property : object.all("property")) {
            if (fields.isEmpty() && object.first("class").isEmpty()) {
                throw object.problem("the class " + className + " is neither loaded nor repeated in the object");
            }
            for (Element value : property.children()) {
                fields.stream().filter(field -> field.name().equals(value.name()) && field.storage() != Storage.NONE)
                    .forEach(field -> properties.put(field.name(), property(field, value)));
            }
        }
        return new StoredObject(className, number, properties).completed(fields).completed(current);
    }

    private static Property property(ClassField field, Element element) {
        List<String> members = element.all("value").stream().map(Element::text).toList();
        String text = members.isEmpty() ? element.text() : String.join(",", members);
        Object value = switch (field.storage()) {
            case STRING_LIST, DB_LIST -> !members.isEmpty() || text.isBlank() ? members
                : ListText.split(text, field.setting("separators", "|,"), false);
            case STRING, LARGE_STRING -> "Password".equals(field.type()) && !text.matches("(?s)|(hash|crypt):.*")
                ? Passwords.store(field, text) : text;
            case DATE -> text.isBlank() ? null : date(field, element);
            default -> text.isBlank() ? null : "Boolean".equals(field.type()) ? truth(element) ? 1 : 0 : text.strip();
        };
        if (field.storage() == Storage.STRING) {
            requireShort(element, "the value of " + field.name(), value.toString());
        } else if (field.storage() == Storage.DB_LIST) {
            members.forEach(member -> requireShort(element, "a value of " + field.name(), member));
        }
        try {
            return new Property(field.storage(), value);
        } catch (NumberFormatException e) {
            throw element.problem(field.name() + " must be a number of the type " + field.setting("numberType", "long")
                + ", not \"" + text + "\"");
        }
    }

    static boolean truth(Element element) {
        String text = element.text().strip();
        Boolean truth = text.isEmpty() ? Boolean.FALSE : BooleanUtils.toBooleanObject(text);
        if (truth == null) {
            throw element.problem(element.name() + " must be 1, 0, true or false, not \"" + text + "\"");
        }
        return truth;
    }

    /** XWiki takes the present time for a date that it cannot read; here that is an error. */
    private static Date date(ClassField field, Element element) {
        String text = element.text().strip();
        for (String pattern : DATE_FORMATS) {
            SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
            ParsePosition position = new ParsePosition(0);
            format.setLenient(false);
            if (pattern.indexOf('z') < 0) {
                // Checked in UTC, so that an hour which summer time skips here is still a time.
                format.setTimeZone(TimeZone.getTimeZone("UTC"));
            }
            if (format.parse(text, position) != null && position.getIndex() == text.length()) {
                return new SimpleDateFormat(pattern, Locale.US).parse(text, new ParsePosition(0));
            }
        }
        throw element.problem(field.name() + " must be a date such as 2026-01-31 09:30:00.0, not \"" + text + "\"");
    }

    static void requireShort(Element element, String what, String text) {
        if (text.codePointCount(0, text.length()) > Schema.STRING_LENGTH) {
            throw element.problem(what + " is longer than " + Schema.STRING_LENGTH + " characters");
        }
    }
}
