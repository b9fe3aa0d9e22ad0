package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.cell.Ambiguity;
import org.xwiki.contrib.xapp.internal.bulk.cell.Cells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.EmptyWords;
import org.xwiki.contrib.xapp.internal.bulk.cell.KeyFinder;
import org.xwiki.contrib.xapp.internal.bulk.cell.ListCells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Totals;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;

/** A table's rows as values of the app's fields. */
final class Entries {
    private static final int CHUNK_ROWS = 250;

    private static final int CHUNK_CHARACTERS = 4_000_000;

    /** Users who have no page in this wiki. */
    private static final Pattern ELSEWHERE = Pattern.compile("\\w+:XWiki\\..+|(XWiki\\.)?(XWikiGuest|superadmin)");

    private final Plan plan;

    private final Table table;

    private final Progress progress;

    private final Map<Columns.Column, Cells> readers = new LinkedHashMap<>();

    private final Map<String, KeyFinder> finders = new HashMap<>();

    private final BitSet named = new BitSet();

    /** Reads the header; what is wrong with it goes to the progress. */
    Entries(Plan plan, Table table, Progress progress, Function<Field, KeyFinder> choices) {
        this.plan = plan;
        this.table = table;
        this.progress = progress;
        List<Columns.Column> columns = plan.columns().of(table);
        progress.columns(columns);
        Integer row = table.header().number() == 0 ? null : table.header().number();
        for (Columns.Column column : columns) {
            named.set(column.index(), column.named());
            Field field = plan.columns().field(column.name());
            if (column.fault() != null) {
                progress.add(new Problem(row, column.header(), "column", column.fault()));
            } else if (column.name() != null) {
                readers.put(column, field == null ? Cells::text
                    : plan.conventions().cells(field, table, plan.app().context().zone(),
                        finders.computeIfAbsent(field.name(), name -> choices.apply(field))));
            }
        }
        if (plan.key() != null && readers.keySet().stream().noneMatch(each -> each.name().equals(plan.key().name()))) {
            progress.add(new Problem(row, plan.key().name(), "column", "The file has no column for the key "
                + Errors.quote(plan.key().name())));
        } else if (readers.isEmpty() && columns.stream().allMatch(column -> column.fault() == null)) {
            progress.add(new Problem(row, null, "column", "The file has no column to import"
                + (table.header().width() == 0 ? ". Map them by position in the option columns" : "")));
        } else if (!plan.recognizesRows(
            readers.keySet().stream().map(Columns.Column::name).collect(Collectors.toSet()))) {
            progress.warnings().add("no_key", null, null, "Nothing tells which item a row is, so importing this file"
                + " again adds every row again. To match rows to items, give a column @id or the option key");
        }
    }

    /** Whether a list field offers a key, or anything under that label. */
    boolean knows(Field field, String key) {
        return !finders.get(field.name()).find(key).isEmpty();
    }

    /** Shows every cell to its reader, and counts the rows. */
    int survey() throws IOException {
        AtomicInteger rows = new AtomicInteger();
        table.read(row -> {
            readers.forEach((column, cells) -> cells.survey(row.cell(column.index())));
            rows.incrementAndGet();
            return progress.goesOn();
        });
        return rows.get();
    }

    /** Hands over the rows a few at a time, for as long as the job goes on. */
    void forEachChunk(Consumer<List<Entry>> action) throws IOException {
        List<Entry> chunk = new ArrayList<>();
        AtomicInteger position = new AtomicInteger();
        AtomicInteger characters = new AtomicInteger();
        Totals totals = new Totals();
        table.read(row -> {
            Entry entry = entry(row, position.getAndIncrement());
            if (table.format() != Format.JSONL
                && totals.addsUp(row, entry.data, name -> plan.columns().field(name).type() == FieldType.NUMBER)) {
                entry.refuse(null, Totals.CODE, "This row adds up the rows above it, so it is no item. Remove it,"
                    + " or set the option skipInvalid");
            }
            chunk.add(entry);
            characters.addAndGet(row.size());
            if (chunk.size() == CHUNK_ROWS || characters.get() > CHUNK_CHARACTERS) {
                action.accept(List.copyOf(chunk));
                chunk.clear();
                characters.set(0);
            }
            return progress.goesOn();
        });
        if (progress.goesOn()) {
            action.accept(chunk);
        }
    }

    private Entry entry(Row row, int position) {
        Entry entry = new Entry(row.number(), position);
        readers.forEach((column, cells) -> {
            Field field = plan.columns().field(column.name());
            Object cell = plan.empty().apply(row.cell(column.index()), field, finders.get(column.name()));
            try {
                read(entry, column.name(), cells, cell);
                if (field instanceof ListField list) {
                    warnOfUnknownKeys(entry, list);
                }
            } catch (InvalidValue e) {
                Optional<String> word = EmptyWords.usual(cell).filter(any -> e.code().equals("type"));
                word.ifPresent(found -> warnOfEmptyWord(entry, column.name(), found));
                entry.refuse(column.name(), e.code(),
                    e.getMessage() + word.map(found -> ". " + EmptyWords.advice(found)).orElse(""));
            } catch (Ambiguity e) {
                progress.fail(new Problem(row.number(), column.name(), "ambiguous", e.getMessage()));
            }
        });
        if (!plan.columns().ignoresUnnamed()) {
            IntStream.range(0, row.width()).filter(index -> !named.get(index) && !Row.isBlank(row.cell(index)))
                .findFirst().ifPresent(index -> entry.refuse(null, "column", "Column " + Columns.letter(index)
                    + " has no header, yet holds " + Errors.quote(row.cell(index)) + ". Put quotes around a value that"
                    + " contains the separator, give the column a header, map its position in the option columns, or"
                    + " set that to {\"\": null}"));
        }
        return entry;
    }

    private void warnOfUnknownKeys(Entry entry, ListField list) {
        boolean people = Set.of("Users", "Groups").contains(list.property().xwikiType());
        for (String key : ListField.keys(entry.data.get(list.name()))) {
            Optional<String> word = EmptyWords.usual(key);
            if ((people || word.isPresent()) && !knows(list, key)) {
                if (word.isPresent()) {
                    warnOfEmptyWord(entry, list.name(), word.get());
                } else if (!ELSEWHERE.matcher(key).matches()) {
                    progress.warnings().add("unknown_user", entry.row, list.name(),
                        "No user or group is known as " + Errors.quote(key));
                }
            }
        }
    }

    private void warnOfEmptyWord(Entry entry, String field, String word) {
        progress.warnings().addFor(word, "empty", entry.row, field, EmptyWords.advice(word));
    }

    private void read(Entry entry, String name, Cells cells, Object cell) {
        Field field = plan.columns().field(name);
        boolean empty = cell == null || "".equals(cell);
        // No export has passwords, so an empty cell is no wish to clear one.
        if (cell == Row.ABSENT || empty && (field == null || field.type() == FieldType.PASSWORD)) {
            return;
        }
        if (cell instanceof Row.Fault fault) {
            throw new InvalidValue("type", fault.message());
        }
        if (field == null ? entry.id != null : entry.data.containsKey(name)) {
            throw new InvalidValue("column", "Two keys of this line stand for " + Errors.quote(name));
        }
        if (field == null) {
            Object id = cells.read(cell);
            if (id instanceof Map || id instanceof List) {
                throw new InvalidValue("type", "Expected an id, got " + Errors.quote(id));
            }
            entry.id = Row.isBlank(id) ? null : id.toString();
            return;
        }
        if (cells instanceof ListCells list) {
            entry.literals.put(name, list.literal(cell));
        }
        entry.data.put(name, field.convert(cells.read(cell)));
        entry.literals.remove(name, entry.data.get(name));
    }
}
