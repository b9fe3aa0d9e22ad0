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
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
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

    private static final Pattern POSITION = Pattern.compile("(?!@ID$)@?[A-Z]{1,3}");

    /**
     * One column of a file.
     *
     * @param name a field's or {@link #ID}; null for a column that is left out or at fault
     * @param fault why it cannot be imported, or null
     * @param named false for one that holds something, but has neither a header nor a place in the option
     */
    public record Column(int index, String header, String name, String fault, boolean named) {
        Column(int index, String header, String name, String fault) {
            this(index, header, name, fault, true);
        }

        /** Its entry in a status. */
        public Map<String, Object> describe() {
            Map<String, Object> description = new LinkedHashMap<>();
            description.put("header", header);
            description.put("field", name);
            description.put("position", letter(index));
            return description;
        }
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

    /** The columns that have a header, that the caller has mapped, or that hold something in the first rows. */
    public List<Column> of(Table table) {
        List<Column> columns = new ArrayList<>();
        Map<String, Column> byName = new HashMap<>();
        TreeMap<Integer, String> placed = byPosition(table);
        int width = Math.max(width(table), placed.isEmpty() ? 0 : placed.lastKey() + 1);
        for (int index = 0; index < width; index++) {
            String header = Objects.toString(table.header().cell(index), "");
            if (header.isBlank() && !placed.containsKey(index)
                && !(given.containsKey("") && index < table.header().width())) {
                if (table.filled().get(index)) {
                    columns.add(new Column(index, "", null, null, false));
                }
                continue;
            }
            Column column = column(index, header, placed.containsKey(index) ? Set.of(placed.get(index))
                : givenHeaders.find(header));
            // Lines of JSON may each spell a key in their own way.
            Column twin = column.name() == null || table.format() == Format.JSONL ? null
                : byName.putIfAbsent(column.name(), column);
            columns.add(twin == null ? column : new Column(index, column.header(), null, "The columns "
                + letter(twin.index()) + " and " + letter(index) + " both stand for " + Errors.quote(column.name())
                + ". In the option columns, map them by position, as in {\"" + letter(index) + "\": null}"));
        }
        return columns;
    }

    private static int width(Table table) {
        return Math.max(table.header().width(), table.filled().length());
    }

    /** The keys of the option that name a position, by its index. A header that is spelt like one wins. */
    private TreeMap<Integer, String> byPosition(Table table) {
        Set<String> keys = new LinkedHashSet<>(given.keySet());
        table.header().cells().forEach(cell -> keys.removeAll(givenHeaders.find(Objects.toString(cell, ""))));
        TreeMap<Integer, String> placed = new TreeMap<>();
        keys.stream().filter(key -> POSITION.matcher(key).matches()).forEach(key -> {
            int index = CellReference.convertColStringToIndex(key.replace("@", ""));
            // SKU is likelier the header of another file than a column far past the last.
            if (key.startsWith("@") || index < width(table)) {
                placed.put(index, key);
            }
        });
        return placed;
    }

    /** @param mapped the keys of the option that fit it */
    private Column column(int index, String text, Set<String> mapped) {
        String header = StringUtils.abbreviate(text.strip(), LONGEST_HEADER);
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
