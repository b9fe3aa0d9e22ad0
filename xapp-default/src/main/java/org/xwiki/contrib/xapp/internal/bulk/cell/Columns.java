package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.apache.poi.ss.util.CellReference;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.item.DocKey;

/** Tells which field each header of a file stands for. */
public final class Columns {
    public static final String ID = "@id";

    private static final int LONGEST_HEADER = 200;

    /**
     * One column of a file.
     *
     * @param name a field's or {@link #ID}; null for a column that is left out or at fault
     * @param fault why it cannot be imported, or null
     */
    public record Column(int index, String header, String name, String fault) {
    }

    private final Map<String, Field> fields = new LinkedHashMap<>();

    private final Names known = Names.ofHeaders().add(ID, ID);

    private final Names givenHeaders = Names.ofHeaders();

    private final Map<String, String> given = new LinkedHashMap<>();

    /**
     * @param mapping the option {@code columns}
     * @param labels a field's label in the caller's language
     */
    public Columns(App app, Map<String, Object> mapping, Function<Field, String> labels) {
        app.pageFields().values().forEach(field -> fields.put(field.name(), field));
        fields.putAll(app.fields());
        fields.keySet().forEach(name -> known.add(name, name));
        app.fields().forEach((name, field) -> known.add(name, field.label()).add(name, labels.apply(field)));
        // An export can have these, but they cannot be written.
        Stream.of(DocKey.values()).filter(DocKey::isReadOnly).forEach(key -> known.add(key.fullName(), key.fullName()));
        mapping.forEach((header, target) -> {
            String name = StringUtils.defaultIfEmpty(Objects.toString(target, null), null);
            if (name != null && !name.equals(ID) && !fields.containsKey(name)) {
                throw Errors.badRequest("In the option columns: " + app.unknownField(name));
            }
            givenHeaders.add(header, header);
            given.put(header, name);
        });
    }

    /** Null for {@link #ID}. */
    public Field field(String name) {
        return fields.get(name);
    }

    public boolean isHeader(String text) {
        return !givenHeaders.find(text).isEmpty() || !known.find(text).isEmpty();
    }

    /** Whether the caller has said to leave out the columns that have no header. */
    public boolean ignoresUnnamed() {
        return given.containsKey("") && given.get("") == null;
    }

    /** The columns that have a header, or that the caller has mapped although they have none. */
    public List<Column> of(Table table) {
        List<Column> columns = new ArrayList<>();
        Map<String, Column> byName = new HashMap<>();
        for (int index = 0; index < table.header().width(); index++) {
            String header = Objects.toString(table.header().cell(index), "");
            if (header.isBlank() && !given.containsKey("")) {
                continue;
            }
            Column column = column(index, header);
            // Lines of JSON may each spell a key in their own way.
            Column twin = column.name() == null || table.format() == Format.JSONL ? null
                : byName.putIfAbsent(column.name(), column);
            columns.add(twin == null ? column : new Column(index, column.header(), null, "The columns "
                + letter(twin.index()) + " and " + letter(index) + " both stand for " + Errors.quote(column.name())));
        }
        return columns;
    }

    private Column column(int index, String text) {
        String header = StringUtils.abbreviate(text.strip(), LONGEST_HEADER);
        Set<String> mapped = givenHeaders.find(text);
        Set<String> names = mapped.size() == 1 ? Collections.singleton(given.get(mapped.iterator().next()))
            : known.find(text);
        String name = names.size() == 1 ? names.iterator().next() : null;
        String fault;
        if (names.isEmpty()) {
            Set<String> candidates = new LinkedHashSet<>(fields.keySet());
            candidates.add(ID);
            fault = "Unknown column " + Errors.quote(header) + Spelling.hint(header, candidates);
        } else if (names.size() > 1) {
            fault = "The column " + Errors.quote(header) + " can be any of " + String.join(", ", names);
        } else if (fields.containsKey(name) && fields.get(name).type() == FieldType.COMPUTED) {
            fault = "The column " + Errors.quote(header) + " is a computed field, which cannot be written";
        } else {
            return new Column(index, header, fields.containsKey(name) || ID.equals(name) ? name : null, null);
        }
        return new Column(index, header, null, fault + ". In the option columns, map it to a field, or to null to "
            + "leave it out");
    }

    /** A column's name in a spreadsheet. */
    public static String letter(int index) {
        return CellReference.convertNumToColString(index);
    }
}
