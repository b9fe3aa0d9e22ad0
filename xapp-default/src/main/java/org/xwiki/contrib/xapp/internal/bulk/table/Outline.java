package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.XAppException;

/** The first rows of a sheet, whose shape tells its separator and its header where no name is known. */
final class Outline {
    /** The right separator splits most rows, and into as many cells each. A comma may also be a decimal mark. */
    static final Comparator<Outline> REGULARITY = Comparator.comparingLong(Outline::regularity)
        .thenComparingInt(outline -> outline.rows.stream().mapToInt(row -> row.cells().size() - 1).sum())
        .thenComparing(outline -> outline.regularity() > 0 && !outline.sheet.name().equals(","));

    private static final int ROWS = 50;

    private static final int MOST_COLUMNS = 1_000;

    private static final int MOST_CHARACTERS = 4_000_000;

    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

    private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}([ T].*)?");

    private static final Pattern NUMBER = Pattern.compile("[^\\p{L}\\d]*+\\d\\P{L}*");

    private static final Pattern BOOLEAN = Pattern.compile("(?i)true|false");

    private enum Kind { TEXT, YEAR, DATE, NUMBER, BOOLEAN }

    private final Sheet sheet;

    private final List<Row> rows = new ArrayList<>();

    private RuntimeException failure;

    private int characters;

    Outline(Sheet sheet) throws IOException {
        this.sheet = sheet;
        try {
            sheet.read(row -> {
                characters += row.size();
                return (row.width() == 0 || rows.add(row)) && rows.size() < ROWS && characters < MOST_CHARACTERS;
            });
        } catch (FileProblem | XAppException e) {
            // It may only be the wrong separator.
            failure = e;
        }
    }

    Sheet sheet() {
        return sheet;
    }

    /** Those that hold something. */
    List<Row> rows() {
        return rows;
    }

    /** Why no more rows could be read, or null. */
    RuntimeException failure() {
        return failure;
    }

    /** Whether it reads each line as one cell. */
    boolean splitsNothing() {
        return failure == null && regularity() == 0;
    }

    private long regularity() {
        Collection<Long> byWidth = rows.stream().map(row -> row.cells().size()).filter(width -> width > 1)
            .collect(Collectors.groupingBy(width -> width, Collectors.counting())).values();
        return byWidth.stream().mapToLong(count -> count).sum() + byWidth.stream().max(Long::compare).orElse(0L);
    }

    /** The fullest row above the values; empty if the sheet starts with them. Titles and notes have fewer cells. */
    Optional<Row> header() {
        List<Row> body = rows.subList(rows.size() / 2, rows.size());
        Map<Integer, Kind> columns = new HashMap<>();
        int width = Math.min(MOST_COLUMNS, body.stream().mapToInt(Row::width).max().orElse(0));
        for (int index = 0; index < width; index++) {
            int column = index;
            List<Kind> kinds = body.stream().map(row -> row.cell(column)).filter(cell -> !Row.isBlank(cell))
                .map(Outline::kind).toList();
            if (2 * kinds.size() >= body.size()) {
                columns.put(column, Collections.max(kinds, Comparator.comparingInt(
                    kind -> Collections.frequency(kinds, kind))));
            }
        }
        ToLongFunction<Row> fill = row -> columns.keySet().stream().filter(i -> !Row.isBlank(row.cell(i))).count();
        Predicate<Row> hasValues = row -> columns.entrySet().stream().anyMatch(column -> column.getValue() != Kind.TEXT
            && !Row.isBlank(row.cell(column.getKey())) && kind(row.cell(column.getKey())) == column.getValue());
        // Of several that are as full, max gives the first.
        return rows.stream().takeWhile(row -> !hasValues.test(row) || fill.applyAsLong(row) < columns.size())
            .filter(row -> !hasValues.test(row) && 2 * fill.applyAsLong(row) >= columns.size())
            .max(Comparator.comparingLong(fill));
    }

    /** Years often head columns of other numbers. */
    private static Kind kind(Object cell) {
        String text = StringUtils.left(cell.toString().strip(), 100);
        if (YEAR.matcher(text).matches()) {
            return Kind.YEAR;
        } else if (DATE.matcher(text).matches()) {
            return Kind.DATE;
        } else if (cell instanceof Number || NUMBER.matcher(text).matches()) {
            return Kind.NUMBER;
        }
        return BOOLEAN.matcher(text).matches() ? Kind.BOOLEAN : Kind.TEXT;
    }
}
