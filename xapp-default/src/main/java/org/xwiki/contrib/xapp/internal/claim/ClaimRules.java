package org.xwiki.contrib.xapp.internal.claim;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;

import com.ibm.icu.lang.UCharacter;

/**
 * The claims that an app's items make. An item claims each value that must be unique, and each key that it refers to
 * under {@code onDelete}. A claim is a hash, so that those who make the same one are found by one index.
 */
public record ClaimRules(App app, String wiki, List<Rule> rules) {
    /** @param reference whether its one field refers to other items; else its fields are unique together */
    public record Rule(List<Field> fields, boolean ignoreCase, boolean reference) {
    }

    public static ClaimRules of(App app, String wiki) {
        Set<Rule> rules = new LinkedHashSet<>();
        app.definition().fields().forEach((name, keys) -> {
            if (keys.unique() || keys.sequence()) {
                rules.add(new Rule(List.of(app.field(name)), keys.ignoreCase(), false));
            }
            if (keys.onDelete() != null) {
                rules.add(new Rule(List.of(app.field(name)), false, true));
            }
        });
        app.definition().unique().forEach(group -> rules.add(new Rule(group, false, false)));
        return new ClaimRules(app, wiki, List.copyOf(rules));
    }

    public boolean isEmpty() {
        return rules.isEmpty();
    }

    public List<Field> fields() {
        return rules.stream().flatMap(rule -> rule.fields().stream()).distinct().toList();
    }

    public List<Field> sequences() {
        return fields().stream().filter(field -> app.definition().of(field).sequence()).toList();
    }

    /** The claims of an item with these values, each with its rule. */
    public Map<Long, Rule> claims(Function<Field, Object> values) {
        Map<Long, Rule> claims = new LinkedHashMap<>();
        for (Rule rule : rules) {
            if (rule.reference()) {
                ReferenceField field = (ReferenceField) rule.fields().get(0);
                ListField.keys(values.apply(field)).forEach(key -> claims.put(reference(field, key), rule));
            } else if (rule.fields().stream().map(values).noneMatch(FieldRules::isEmpty)) {
                List<String> parts = new ArrayList<>(List.of(app.className(), "unique " + rule.ignoreCase()));
                rule.fields().forEach(field ->
                    parts.addAll(List.of(field.name(), compared(field, values.apply(field), rule.ignoreCase()))));
                claims.put(Hashes.of(parts), rule);
            }
        }
        return claims;
    }

    /** The claim of the items whose field holds this key. */
    public long reference(ReferenceField field, String key) {
        return Hashes.of(List.of(app.className(), "reference", field.name(), field.targetKey(key, wiki)));
    }

    private String compared(Field field, Object value, boolean ignoreCase) {
        if (value instanceof Number) {
            return NumberField.decimal(value).stripTrailingZeros().toPlainString();
        }
        String text = field instanceof ReferenceField list ? list.targetKey((String) value, wiki) : value.toString();
        text = Normalizer.normalize(FieldRules.trim(text), Normalizer.Form.NFC);
        return ignoreCase ? Normalizer.normalize(UCharacter.foldCase(text, true), Normalizer.Form.NFC) : text;
    }

    /** Stands for the app in the tables. */
    long id() {
        return id(app.className());
    }

    static long id(String className) {
        return Hashes.of(List.of(className));
    }

    long counter(Field sequence) {
        return Hashes.of(List.of(app.className(), sequence.name()));
    }

    /** Differs if the same pages could make other claims. */
    long signature() {
        return Hashes.of(rules.stream().map(rule -> rule.reference() + " " + rule.ignoreCase() + rule.fields().stream()
            .map(field -> List.of(field.name(), field.property().xwikiType(), field.storage(), field.isMultiple(),
                String.valueOf(field.pageProperty()), app.definition().of(field).sequence(),
                field instanceof ReferenceField list ? list.keyField() : "")).toList()).sorted().toList());
    }
}

