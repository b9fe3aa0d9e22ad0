package org.xwiki.contrib.xapp.internal.schema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Makes the query of a reference field from its class, id field and value field. */
final class ChoiceQueryBuilder {
    /** The columns of pages and objects that hold a short text. */
    private static final Set<String> TEXT_COLUMNS = Set.of("doc.fullName", "doc.name", "doc.title", "doc.space",
        "doc.web", "doc.parent", "doc.author", "doc.creator", "doc.contentAuthor", "doc.language",
        "doc.defaultLanguage", "doc.version", "doc.syntaxId", "doc.comment", "doc.customClass", "doc.defaultTemplate",
        "doc.originalMetadataAuthorReference", "obj.name", "obj.className", "obj.guid");

    private static final Set<String> OTHER_COLUMNS = Set.of("doc.id", "doc.content", "doc.date", "doc.creationDate",
        "doc.contentUpdateDate", "doc.hidden", "doc.translation", "doc.elements", "doc.minorEdit1",
        "doc.enforceRequiredRights", "doc.validationScript", "doc.xWikiClassXML", "obj.id", "obj.number");

    private final ReferenceField field;

    private final App target;

    private final Predicate<Field> hidden;

    private final Map<String, Object> parameters = new HashMap<>();

    private final StringBuilder joins = new StringBuilder();

    /** The expressions that the database can compare as text. */
    private final Set<String> texts = new HashSet<>(TEXT_COLUMNS);

    /**
     * @param target the app of the field's class, or null if it names none
     * @param hidden the fields whose values must not be offered
     */
    ChoiceQueryBuilder(ReferenceField field, App target, Predicate<Field> hidden) {
        this.field = field;
        this.target = target;
        this.hidden = hidden;
    }

    ChoiceQuery build() {
        String where = " where doc.translation = 0";
        boolean objects = target != null || field.isDatabaseList() && Stream.of("idField", "valueField", "parentField")
            .anyMatch(each -> field.source(each).startsWith("obj."));
        if (objects) {
            joins.append(" join BaseObject obj on obj.name = doc.fullName");
        }
        if (target != null) {
            where += " and obj.className = :className and doc.fullName not in (:templates)";
            parameters.put("className", target.className());
            parameters.put("templates", Stream.concat(Stream.of("XWiki.XWikiGroupTemplate"),
                target.templateNames().stream()).toList());
        }
        String key = column(field.keyField().orElseThrow());
        String label = label(key);
        // Both names: some databases join a page to the objects of one whose name has trailing spaces.
        String columns = String.join(", ", key, label, objects ? "doc.fullName, obj.name" : "doc.fullName");
        // By page, so that a key which several items share has the label of its target.
        return new ChoiceQuery("select " + columns + " from XWikiDocument doc" + joins + where,
            " order by " + (texts.contains(key) ? key + ", " : "") + "doc.fullName" + (objects ? ", obj.number" : ""),
            parameters, texts.contains(key) ? key : null, texts.contains(label) ? label : null);
    }

    private String label(String key) {
        String valueField = field.source("valueField");
        if (field.property().xwikiType().equals("Users") && isListable("first_name") && isListable("last_name")) {
            String name = "concat(coalesce(%s, ''), ' ', coalesce(%s, ''))"
                .formatted(column("first_name"), column("last_name"));
            texts.add(name);
            return name;
        }
        if (field.isDatabaseList() && isListable(valueField)) {
            return field.keyField().orElseThrow().equals(valueField) ? key : column(valueField);
        }
        return key.equals(ReferenceField.FULL_NAME) ? "doc.title" : key;
    }

    private static boolean isColumn(String name) {
        return TEXT_COLUMNS.contains(name) || OTHER_COLUMNS.contains(name);
    }

    private boolean isListable(String name) {
        if (isColumn(name)) {
            return true;
        }
        Field source = target == null ? null : target.fields().get(name);
        return source != null && source.isReadable() && !source.isMultiple() && !hidden.test(source);
    }

    private String column(String name) {
        if (!isListable(name)) {
            throw Errors.badRequest("The list " + Errors.quote(field.name()) + " takes its values from "
                + Errors.quote(name) + ", which cannot be listed");
        }
        if (isColumn(name)) {
            return name;
        }
        Field source = target.fields().get(name);
        if (source.pageProperty() != null) {
            return "doc." + source.pageProperty().key();
        }
        String alias = "p" + parameters.size();
        parameters.put(alias, name);
        joins.append(" left join %s %s on %2$s.id.id = obj.id and %2$s.id.name = :%2$s"
            .formatted(source.storage().entity(), alias));
        if (source.storage() == Storage.STRING) {
            texts.add(alias + ".value");
        }
        return alias + ".value";
    }
}
