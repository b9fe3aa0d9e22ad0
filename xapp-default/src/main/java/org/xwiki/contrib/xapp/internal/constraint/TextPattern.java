package org.xwiki.contrib.xapp.internal.constraint;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A text with fields in braces, such as {@code T-{number}}.
 *
 * @param fields by name, those that it uses
 */
public record TextPattern(String source, Map<String, Field> fields) {
    /** Invisible, and no part of any name in Velocity. */
    private static final String WORD_JOINER = "\u2060";

    private static final Pattern SLOT = Pattern.compile("\\{([^{}]*)}");

    private static final Pattern SCRIPT_MARK = Pattern.compile("[$#](?=[^\\d\\s\\u2060])");

    /** @param fields gives a field by its name, or throws {@link InvalidValue} */
    static TextPattern of(String source, Function<String, Field> fields) {
        Expect.that(!StringUtils.containsAny(SLOT.matcher(source).replaceAll(""), "{}"),
            "A brace is not closed, or not opened; write a field as {name}");
        Map<String, Field> used = new LinkedHashMap<>();
        SLOT.matcher(source).results().forEach(slot -> used.put(slot.group(1), fields.apply(slot.group(1))));
        Expect.that(!used.isEmpty(), "A pattern needs a field in braces, as in T-{number}");
        return new TextPattern(source, used);
    }

    /** One line; empty if all of its fields are. */
    public String fill(Function<Field, Object> values, ZoneId zone) {
        if (fields.values().stream().map(values).allMatch(FieldRules::isEmpty)) {
            return "";
        }
        return StringUtils.normalizeSpace(SLOT.matcher(source).replaceAll(slot -> {
            Field field = fields.get(slot.group(1));
            return Matcher.quoteReplacement(text(field, values.apply(field), zone));
        }));
    }

    /** A value as people write it. A target goes by its page's name, as its title may be closed to some readers. */
    static String text(Field field, Object value, ZoneId zone) {
        if (value == null) {
            return "";
        } else if (field instanceof EnumField list) {
            return ListField.keys(value).stream().map(key -> list.labels().getOrDefault(key, key))
                .collect(Collectors.joining(", "));
        } else if (field instanceof ReferenceField list) {
            return ListField.keys(value).stream().map(key -> PageKeys.of(list, "")
                .flatMap(pages -> PageRef.tryParse(key)).map(PageRef::displayName).orElse(key))
                .collect(Collectors.joining(", "));
        } else if (field instanceof TimestampField) {
            LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(((Number) value).longValue()), zone);
            return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate().toString()
                : time.toLocalDate() + " " + time.toLocalTime().withNano(0);
        }
        return value instanceof Number ? NumberField.decimal(value).stripTrailingZeros().toPlainString()
            : value.toString();
    }

    /**
     * A title that looks like the text, and that Velocity leaves alone. Escapes would not do: XWiki shows them where
     * the page's author lacks script right.
     */
    public static String literal(String text) {
        return SCRIPT_MARK.matcher(text).replaceAll("$0" + WORD_JOINER);
    }

    /** The text that {@link #literal} was given. */
    public static String typed(String title) {
        return title.replaceAll("([$#])" + WORD_JOINER, "$1");
    }
}
