package org.xwiki.contrib.xapp.internal.schema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * The HQL that lists what a reference field can hold. Each row is a key, a label and the page that they come from.
 *
 * @param key the HQL of the key, if it is text that the database can compare; likewise {@code label}
 */
record ChoiceQuery(String select, String order, Map<String, Object> parameters, String key, String label) {
    private static final Set<String> DOC_COLUMNS = Set.of("doc.fullName", "doc.name", "doc.title", "doc.space",
        "doc.web", "doc.parent", "doc.author", "doc.creator", "obj.name");

    /**
     * @param target the app of the field's class, or null if it names none
     * @param hidden the fields whose values must not be offered
     */
    static ChoiceQuery of(ReferenceField field, App target, Predicate<Field> hidden) {
        Map<String, Object> parameters = new HashMap<>();
        StringBuilder from = new StringBuilder(" from XWikiDocument doc");
        String where = " where doc.translation = 0";
        if (target != null) {
            from.append(" join BaseObject obj on obj.name = doc.fullName");
            where += " and obj.className = :className and doc.fullName not in (:templates)";
            parameters.put("className", target.className());
            parameters.put("templates", Stream.concat(Stream.of("XWiki.XWikiGroupTemplate"),
                target.templates().stream().map(PageRef::toString)).toList());
        }
        Set<String> texts = new HashSet<>(DOC_COLUMNS);
        UnaryOperator<String> column = name -> {
            if (DOC_COLUMNS.contains(name) && (target != null || name.startsWith("doc."))) {
                return name;
            }
            Field source = target == null ? null : target.fields().get(name);
            if (source == null || !source.isReadable() || source.isMultiple() || hidden.test(source)) {
                throw Errors.badRequest("The list " + Errors.quote(field.name()) + " takes its values from "
                    + Errors.quote(name) + ", which cannot be listed");
            }
            if (source.pageProperty() != null) {
                return "doc." + source.pageProperty().key();
            }
            String alias = "p" + parameters.size();
            parameters.put(alias, name);
            from.append(" left join %s %s on %2$s.id.id = obj.id and %2$s.id.name = :%2$s"
                .formatted(source.storage().entity(), alias));
            if (source.storage() == Storage.STRING) {
                texts.add(alias + ".value");
            }
            return alias + ".value";
        };
        String keyName = field.keyField().orElseThrow();
        String key = column.apply(keyName);
        String label = key;
        if (field.property().xwikiType().equals("Users") && target.fields().containsKey("first_name")) {
            label = "concat(coalesce(%s, ''), ' ', coalesce(%s, ''))"
                .formatted(column.apply("first_name"), column.apply("last_name"));
            texts.add(label);
        } else if (field.isDatabaseList() && !field.property().setting("valueField").isBlank()) {
            String labelName = field.property().setting("valueField").strip();
            label = labelName.equals(keyName) ? key : column.apply(labelName);
        } else if (keyName.equals(ReferenceField.FULL_NAME)) {
            label = "doc.title";
        }
        String order = " order by " + (texts.contains(key) ? key + ", " : "") + "doc.id";
        return new ChoiceQuery("select " + key + ", " + label + ", doc.fullName" + from + where, order, parameters,
            texts.contains(key) ? key : null, texts.contains(label) ? label : null);
    }

    String hql() {
        return select + order;
    }

    /** Narrows the rows to those that may contain a text, where the database can tell. */
    ChoiceQuery containing(String text) {
        if (text.isEmpty() || key == null || label == null) {
            return this;
        }
        return and("(lower(%s) like lower(:text) escape '!' or lower(%s) like lower(:text) escape '!')"
            .formatted(key, label), '%' + text.replaceAll("[!%_]", "!$0") + '%');
    }

    /** Narrows the rows to those that may have a key, where the database can tell. */
    ChoiceQuery withKey(String text) {
        return key == null ? this : and(key + " = :text", text);
    }

    private ChoiceQuery and(String condition, String text) {
        Map<String, Object> bound = new HashMap<>(parameters);
        bound.put("text", text);
        return new ChoiceQuery(select + " and " + condition, order, bound, key, label);
    }
}
