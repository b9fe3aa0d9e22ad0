package org.xwiki.contrib.xapp.internal.index.table;

import java.util.List;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

import com.fasterxml.jackson.core.JsonProcessingException;

/**
 * What an index holds. It is stored with the index, so that a writer keeps the tables up whatever it knows of the
 * class, and a reader uses them only if they are what it would have made itself.
 *
 * @param format differs between versions that would fill the tables differently
 * @param templates the app's own, which get no row. Any provider in the wiki can make a template of another page, so
 *     those are left to each query
 * @param content whether a field makes the page's content searchable
 */
public record IndexLayout(String format, String className, List<String> templates, List<Held> fields, boolean content) {
    public static final String FORMAT = "1/" + HumanText.version();

    /** With its keys, a row of more could pass the 8 KB of PostgreSQL's and MariaDB's pages. */
    private static final int MOST_FIELDS = 100;

    /** Which of a search's texts a field is part of. Some callers may not search email addresses. */
    public enum Searched { NO, TEXT, EMAIL }

    /** A field whose values are copied. */
    public record Held(String name, ValueType type, Storage storage, Character separator, boolean multiple,
        Searched searched) {
        Column column() {
            return new Column(name, type, storage, null, separator, multiple);
        }
    }

    public static IndexLayout of(App app) {
        List<Field> readable = app.readableFields();
        return new IndexLayout(FORMAT, app.className(),
            app.layout().ownTemplates().stream().map(PageRef::toString).distinct().sorted().toList(),
            readable.stream().filter(field -> field.pageProperty() == null && field.storage() != Storage.NONE)
                .limit(MOST_FIELDS).map(IndexLayout::held).toList(),
            readable.stream().anyMatch(field -> field.pageProperty() == PageProperty.CONTENT));
    }

    private static Held held(Field field) {
        Column column = Column.of(field);
        boolean text = field.type() == FieldType.STRING || field.type() == FieldType.TEXT;
        return new Held(field.name(), column.type(), column.storage(), column.separator(), column.multiple(),
            !text ? Searched.NO : field.isEmail() ? Searched.EMAIL : Searched.TEXT);
    }

    /** Empty if another version has written it. */
    public static Optional<IndexLayout> parse(String json) {
        try {
            return Optional.of(Json.MAPPER.readValue(json, IndexLayout.class))
                .filter(layout -> FORMAT.equals(layout.format()));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    public String toJson() {
        return Json.MAPPER.valueToTree(this).toString();
    }
}
