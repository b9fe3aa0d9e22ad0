package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.cell.Ambiguity;
import org.xwiki.contrib.xapp.internal.bulk.cell.Cells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Conventions;
import org.xwiki.contrib.xapp.internal.bulk.cell.EmptyWords;
import org.xwiki.contrib.xapp.internal.bulk.cell.KeyFinder;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;

/** A column on its way to being a field. It has the first of its kinds that an import has not refused a cell of. */
final class SuggestedField {
    private static final int LONGEST_ID = 100;

    /** Finding repeats takes memory for every cell, so it is done for the first columns only, and ends early. */
    private static final int ID_COLUMNS = 30;

    private static final int FIRST_VALUES = 1_000;

    final ColumnProfile column;

    final String name;

    private final Deque<Kind> kinds;

    private final Set<String> firstValues = new HashSet<>();

    private Field field;

    private Cells cells;

    private KeyFinder keys;

    private boolean refused;

    /** The hashes of its values; null once it cannot be an id. */
    private LongStream.Builder hashes;

    private boolean hasTimes;

    SuggestedField(ColumnProfile column, String name, List<Kind> kinds) {
        this.column = column;
        this.name = name;
        this.kinds = new ArrayDeque<>(kinds);
    }

    /** Whether no field can hold it, as none holds an object of JSON. */
    boolean isLeftOut() {
        return kinds.isEmpty();
    }

    Kind kind() {
        return kinds.getFirst();
    }

    void start(Reading reading, Conventions conventions) {
        field = kind().field(name, reading.context());
        cells = reading.cells(field, conventions);
        keys = Kind.keysOf(field);
        refused = false;
        hasTimes = false;
        firstValues.clear();
        hashes = List.of(Kind.WHOLE, Kind.DATE, Kind.STRING, Kind.EMAIL).contains(kind())
            && column.index() < ID_COLUMNS ? LongStream.builder() : null;
    }

    void survey(Row row) {
        cells.survey(row.cell(column.index()));
    }

    /**
     * The value that an import would store.
     *
     * @throws InvalidValue or {@link Ambiguity} as an import would
     */
    Object read(Row row, EmptyWords empty) {
        Object cell = empty.apply(row.cell(column.index()), field, keys);
        if (cell instanceof Row.Fault fault) {
            column.refuseIfUnsaved(row, fault);
            throw new InvalidValue("type", fault.message());
        }
        Object value = field.convert(refused || cell == Row.ABSENT ? null : cells.read(cell));
        field.validate(value, null);
        return value;
    }

    void note(Object value, ZoneId zone) {
        if (value instanceof Long time && kind() == Kind.DATE) {
            hasTimes |= !Instant.ofEpochMilli(time).atZone(zone).toLocalTime().equals(LocalTime.MIDNIGHT);
        }
        if (hashes != null) {
            String text = Normalizer.normalize(Objects.toString(value, ""), Normalizer.Form.NFC).strip();
            boolean repeated = firstValues.size() < FIRST_VALUES && !firstValues.add(text);
            hashes = repeated || text.isEmpty() || text.length() > LONGEST_ID || text.contains("://") ? null
                : hashes.add(Hashes.of(List.of(text)));
        }
    }

    /** Gives up its kind for the next, which takes another reading. */
    void refuse(Row row, RuntimeException cause, Warnings warnings) {
        if (refused) {
            return;
        }
        refused = true;
        Kind given = kinds.removeFirst();
        if (kinds.isEmpty()) {
            warnings.add("left_out", row.number(), null, "No field can hold the column " + Errors.quote(column.label())
                + ", so it is left out. " + cause.getMessage());
        } else if (given == Kind.DATE || given == Kind.DECIMAL) {
            warnings.add(cause instanceof Ambiguity ? "ambiguous" : "mixed", row.number(), name,
                "It is not taken for " + (given == Kind.DATE ? "dates. " : "numbers. ") + cause.getMessage());
        }
    }

    boolean wasRefused() {
        return refused;
    }

    /** Whether it has no repeats or gaps. Ask once, after the last reading. */
    boolean isUnique() {
        long[] sorted = hashes == null ? new long[0] : hashes.build().sorted().toArray();
        return sorted.length > 1 && IntStream.range(1, sorted.length).noneMatch(i -> sorted[i] == sorted[i - 1]);
    }

    /** Its keys in a definition, and then those of the other fields that would hold the column. */
    List<Map<String, Object>> choices() {
        Kind first = kind() == Kind.DATE && !hasTimes ? kind().with("day", true) : kind();
        return Stream.of(Stream.of(first), kinds.stream().skip(1), column.possibleList().stream()).flatMap(all -> all)
            .distinct().map(Kind::keys).toList();
    }
}
