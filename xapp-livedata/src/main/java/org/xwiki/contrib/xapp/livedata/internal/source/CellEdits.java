package org.xwiki.contrib.xapp.livedata.internal.source;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/** Stores what is typed into cells. A cell is read as it is shown: labels for keys, and dates in their format. */
@Component(roles = CellEdits.class)
@Singleton
public class CellEdits {
    /** Before it, a year was surely typed with two digits. */
    private static final long YEAR_1000 = OffsetDateTime.parse("1000-01-01T00:00Z").toInstant().toEpochMilli();

    private static final int MOST_PIECES_IN_LABEL = 8;

    @Inject
    private SourceQuery queries;

    @Inject
    private QueryRuns runs;

    @Inject
    private Labels labels;

    @Inject
    private Provider<Display> displays;

    /** Gives the row's new key. */
    EntryKey store(SourceTable table, EntryKey key, Map<String, Object> typed) {
        if (typed.isEmpty()) {
            return key;
        }
        try {
            Map<String, Object> data = new LinkedHashMap<>();
            typed.forEach((property, value) -> {
                TableColumn column = table.column(property).filter(Descriptors::isEditable).orElseThrow(
                    () -> Errors.badRequest("The column " + Errors.quote(property) + " cannot be edited in a table"));
                data.put(column.field().name(), value instanceof String text ? read(column, text) : value);
            });
            return EntryKey.of(table.application()
                .storeItem(key.id(), Map.of("data", data), new Preconditions(true, key.tag(), null)).item());
        } catch (XAppException e) {
            throw explained(table.app(), e, typed.values());
        }
    }

    private Object read(TableColumn column, String text) {
        if (text.isBlank() && column.type() != FieldType.STRING) {
            return null;
        } else if (column.field() instanceof ListField field) {
            return field.isMultiple() ? keys(column, field, text) : key(column, field, text.strip());
        }
        return column.type() == FieldType.TIMESTAMP ? date(column, text.strip()) : text;
    }

    /** Commas part the labels, unless a label has one itself. */
    private List<String> keys(TableColumn column, ListField field, String text) {
        Collection<String> known = queries.offered(column, "").values();
        List<String> pieces = List.of(text.split(","));
        List<String> keys = new ArrayList<>();
        for (int start = 0; start < pieces.size();) {
            int end = Math.min(pieces.size(), start + MOST_PIECES_IN_LABEL);
            while (end > start + 1 && !known.contains(String.join(",", pieces.subList(start, end)).strip())) {
                end--;
            }
            String label = String.join(",", pieces.subList(start, end)).strip();
            if (!label.isEmpty()) {
                keys.add(key(column, field, label));
            }
            start = end;
        }
        return keys;
    }

    private String key(TableColumn column, ListField field, String text) {
        Map<String, String> offered = queries.offered(column, text);
        List<String> named = offered.keySet().stream().filter(key -> offered.get(key).equalsIgnoreCase(text)).toList();
        if (named.size() == 1) {
            return named.get(0);
        } else if (named.size() > 1 && !offered.containsKey(text)) {
            throw Errors.invalid(field.name(), "value", "Several values are called " + Errors.quote(text)
                + "; type one of " + String.join(", ", named));
        }
        // A store takes any page's name, and would keep a mistyped label as a dead reference.
        if (field instanceof ReferenceField reference && !reference.isDatabaseList() && runs.run(runs.viewers(),
            run -> run.labels(column.operand().app(), field, List.of(text))).get(text) == null) {
            throw Errors.invalid(field.name(), "value", "Nothing is called " + Errors.quote(text));
        }
        return text;
    }

    private Object date(TableColumn column, String text) {
        SimpleDateFormat format = displays.get().format(column);
        ParsePosition end = new ParsePosition(0);
        Date date = format.parse(text, end);
        if (date != null && end.getIndex() == text.length() && date.getTime() >= YEAR_1000) {
            return date.getTime();
        } else if (text.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
            return text;
        }
        throw Errors.invalid(column.field().name(), "type", "Expected a date such as " + format.format(new Date())
            + ", got " + Errors.quote(text));
    }

    /** In the words of the table: its labels, and no entity tags. */
    private XAppException explained(App app, XAppException error, Collection<Object> typed) {
        if (error.getCode() == ErrorCode.PRECONDITION_FAILED) {
            return new XAppException(error.getCode(), "This entry has changed since the table showed it, so "
                + Errors.quote(StringUtils.join(typed, ", ")) + " was not saved. Look at it again, and edit anew");
        }
        if (error.getFields().isEmpty()) {
            return error;
        }
        XAppException labelled = new XAppException(error.getCode(), error.getFields().entrySet().stream()
            .map(each -> Optional.ofNullable(app.fields().get(each.getKey())).map(field -> labels.of(app, field))
                .orElse(each.getKey()) + ": " + each.getValue().get("message")).collect(Collectors.joining("; ")));
        error.getFields().forEach((name, fault) -> labelled.withField(name, fault.get("code"), fault.get("message")));
        return labelled;
    }
}
