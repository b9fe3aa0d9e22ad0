package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.bulk.cell.Ambiguity;
import org.xwiki.contrib.xapp.internal.bulk.cell.Conventions;
import org.xwiki.contrib.xapp.internal.bulk.cell.EmptyWords;
import org.xwiki.contrib.xapp.internal.bulk.cell.Totals;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** Reads a file as its import will, until every column has a kind that takes all of its cells. */
final class Trial {
    private static final int PREVIEW_ROWS = 20;

    private static final int PREVIEW_LENGTH = 200;

    private final Reading reading;

    private final List<SuggestedField> all;

    private final List<Map<String, Object>> preview = new ArrayList<>();

    private final List<Integer> totals = new ArrayList<>();

    private Row last;

    private int rows;

    Trial(Reading reading, List<SuggestedField> all) throws IOException {
        this.reading = reading;
        this.all = all;
        // What one column shows of decimal marks and dates counts for the others, so all are read again.
        for (boolean again = true; again;) {
            List<SuggestedField> fields = fields();
            read(fields);
            again = fields.stream().anyMatch(SuggestedField::wasRefused);
        }
        totals.forEach(row -> reading.warnings().add(Totals.CODE, row, null,
            "This row adds up the rows above it. The import refuses it, and goes on under skipInvalid"));
        if (last != null && last.filled().cardinality() == 1 && all.size() > 2) {
            reading.warnings().add("note", last.number(), null,
                "The last row has a single cell, and may be a note. It becomes an item unless you remove it");
        }
    }

    /** Those that are not left out. */
    List<SuggestedField> fields() {
        return all.stream().filter(field -> !field.isLeftOut()).toList();
    }

    /** The option {@code empty}. */
    List<String> emptyWords() {
        return Stream.concat(reading.givenEmptyWords().stream(), fields().stream()
            .flatMap(field -> field.column.emptyWords(field.kind()).keySet().stream())).distinct().toList();
    }

    private void read(List<SuggestedField> fields) throws IOException {
        Conventions conventions = reading.conventions();
        EmptyWords empty = new EmptyWords(emptyWords());
        Set<String> numbers = fields.stream().filter(field -> field.kind().is("Number")).map(field -> field.name)
            .collect(Collectors.toSet());
        fields.forEach(field -> field.start(reading, conventions));
        reading.table().read(row -> {
            fields.forEach(field -> field.survey(row));
            return true;
        });
        preview.clear();
        totals.clear();
        rows = 0;
        Totals sums = new Totals();
        reading.table().read(row -> {
            Map<String, Object> data = new LinkedHashMap<>();
            Map<SuggestedField, RuntimeException> refusals = new LinkedHashMap<>();
            for (SuggestedField field : fields) {
                try {
                    data.put(field.name, field.read(row, empty));
                } catch (InvalidValue | Ambiguity e) {
                    refusals.put(field, e);
                }
            }
            if (reading.table().format() != Format.JSONL && sums.addsUp(row, data, numbers::contains)) {
                totals.add(row.number());
            } else {
                refusals.forEach((field, cause) -> field.refuse(row, cause, reading.warnings()));
                note(row, fields, data);
            }
            return true;
        });
    }

    private void note(Row row, List<SuggestedField> fields, Map<String, Object> data) {
        fields.stream().filter(field -> !field.wasRefused())
            .forEach(field -> field.note(data.get(field.name), reading.context().zone()));
        last = row;
        if (rows++ < PREVIEW_ROWS) {
            data.replaceAll((name, value) -> value instanceof String text ? StringUtils.abbreviate(text, PREVIEW_LENGTH)
                : value);
            preview.add(Map.of("row", row.number(), "data", data));
        }
    }

    List<Map<String, Object>> preview() {
        return preview;
    }

    boolean hasTotals() {
        return !totals.isEmpty();
    }

    int rows() {
        return rows;
    }
}
