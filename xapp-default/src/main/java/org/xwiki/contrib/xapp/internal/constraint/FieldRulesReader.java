package org.xwiki.contrib.xapp.internal.constraint;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.resolve.Moment;
import org.xwiki.contrib.xapp.internal.spi.Access;

/** Reads the rules of one field. A key with a mistake is noted and left out, and the others hold. */
final class FieldRulesReader {
    private final Field field;

    private final Map<String, Object> given;

    private final FieldContext context;

    private final List<Mistake> mistakes;

    private final boolean secret;

    /** @param secret whether its values must not be told by a constraint, as those of a password would be */
    FieldRulesReader(Field field, Map<String, Object> given, boolean secret, FieldContext context,
        List<Mistake> mistakes) {
        this.field = field;
        this.given = given;
        this.secret = secret;
        this.context = context;
        this.mistakes = mistakes;
    }

    FieldRules read() {
        given.keySet().stream().filter(key -> !FieldRules.KEYS.contains(key)).forEach(key -> read(key, value -> {
            throw Expect.unknown("key", key, FieldRules.KEYS);
        }));
        boolean required = isOn("required", true, "");
        boolean sequence = isOn("sequence", field instanceof NumberField number && number.isWhole(),
            "Only a Number of the type long or integer can be a sequence");
        BigDecimal min = read("min", this::limit);
        BigDecimal max = read("max", value -> {
            Expect.that(min == null || limit(value).compareTo(min) >= 0, "This is less than min");
            return limit(value);
        });
        Object unique = read("unique", this::unique);
        FieldRules limits = new FieldRules(false, null, min, max, false, false, false, false, null, null);
        Object initial = read("default", value -> {
            Expect.that(!sequence, "A sequence gives its own numbers");
            return initial(value, limits);
        });
        boolean mustExist =
            Boolean.TRUE.equals(read("mustExist", value -> Expect.flag(value) && reference() != null));
        return new FieldRules(required, initial, min, max, unique != null, "ignoreCase".equals(unique), sequence,
            mustExist, read("onDelete", value -> onDelete(value, required)), read("day", value -> {
                Expect.that(field.type() == FieldType.TIMESTAMP, "Only a Timestamp can be a day");
                return Expect.flag(value);
            }));
    }

    private <T> T read(String key, Function<Object, T> reader) {
        AtomicReference<T> result = new AtomicReference<>();
        Object value = given.get(key);
        if (value != null && (!value.equals(false) || key.equals("default") || key.equals("day"))) {
            Mistake.note(mistakes, "fields." + field.name() + "." + key, () -> {
                Expect.that(field.type() != FieldType.COMPUTED, "A computed field has no value to constrain");
                Expect.that(!secret || key.equals("required"),
                    "Passwords and masked email addresses take no constraint but required");
                result.set(reader.apply(value));
            });
        }
        return result.get();
    }

    private boolean isOn(String key, boolean allowed, String otherwise) {
        return Boolean.TRUE.equals(read(key, value -> {
            Expect.that(allowed, otherwise);
            return Expect.flag(value);
        }));
    }

    private BigDecimal limit(Object value) {
        Expect.that(field.type() == FieldType.NUMBER || field.type() == FieldType.TIMESTAMP,
            "Only a Number or a Timestamp has a range");
        BigDecimal limit = NumberField.decimal(
            field.type() == FieldType.NUMBER ? value : TimestampField.milliseconds(value, context.zone()));
        Expect.that(limit != null && Double.isFinite(limit.doubleValue()), Errors.quote(value) + " is no limit");
        return limit;
    }

    private Object unique(Object value) {
        if (!value.equals(true) && !value.equals("ignoreCase")) {
            throw InvalidValue.type("true, false or \"ignoreCase\"", value);
        }
        Expect.that(!field.isMultiple(), "A field that holds several values cannot be unique");
        return value;
    }

    private Object initial(Object value, FieldRules limits) {
        if (!(value instanceof Map<?, ?> map)) {
            Object initial = field.convert(value);
            if (!FieldRules.isEmpty(initial)) {
                field.validate(initial, field.read(null));
                limits.check(field, initial, context.zone());
            }
            return initial;
        }
        Expect.that(map.keySet().equals(Set.of("expr")), "Expected a value, or one such as {\"expr\": \"@now\"}");
        Filter.Expression expression = new Filter.Expression(Expect.text(map.get("expr")));
        try {
            boolean date = Moment.present(expression, Access.GUEST, context.zone()) instanceof Instant;
            Expect.that(date ? field.type() == FieldType.TIMESTAMP
                : field.type() == FieldType.REFERENCE || field.type() == FieldType.STRING,
                Errors.quote(expression.text()) + " is no value of a " + field.type());
        } catch (XAppException e) {
            throw new InvalidValue("value", e.getMessage());
        }
        return expression;
    }

    private ReferenceField reference() {
        Expect.that(field instanceof ReferenceField, "Only a Reference has a target");
        ReferenceField reference = (ReferenceField) field;
        Expect.that(reference.tellsTargets(), "This list's settings do not tell which item a key stands for");
        Expect.that(reference.targetClass().isPresent() || PageKeys.of(reference, "").isPresent(),
            "This list names no app, and its keys are not pages");
        return reference;
    }

    private FieldRules.OnDelete onDelete(Object value, boolean required) {
        String word = Expect.oneOf(value, Stream.of(FieldRules.OnDelete.values()).map(Object::toString).toList());
        Expect.that(reference().targetClass().isPresent(), "Give the field an app, whose deletions it then follows");
        Expect.that(!word.equals("clear") || !required || field.isMultiple(), "A required field cannot be cleared");
        return FieldRules.OnDelete.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
