package org.xwiki.contrib.xapp.internal.index.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.From;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/** An app's index, for the length of one query. It is checked when first needed, in any transaction that is open. */
public final class Index implements ItemSource {
    private final String name;

    private final IndexColumns columns;

    private final Supplier<IndexTables.Health> check;

    private IndexTables.Health health;

    /** @param check throws if the index cannot be read */
    public Index(String name, IndexColumns columns, Supplier<IndexTables.Health> check) {
        this.name = name;
        this.columns = columns;
        this.check = check;
    }

    private IndexTables.Health health() {
        if (health == null) {
            health = check.get();
        }
        return health;
    }

    @Override
    public ItemTable addTo(From from, App app) {
        Sql alias = from.statement().alias("x");
        ItemTable table = new IndexedTable(this, app, from, alias);
        from.where(Sql.of("{}.x_rules >= 0", alias))
            .where(health().holdsTemplates() ? table.dialect().in(table.page(), app.templateNames()).negate()
                : Sql.TRUE);
        return table;
    }

    @Override
    public ItemTable withIds(From from, App app, long[] ids) {
        health();
        ItemTable table = new IndexedTable(this, app, from, from.statement().alias("x"));
        from.where(table.dialect().among(table.id(), ids));
        return table;
    }

    /** Whether it has all that some items show, so that none of XWiki's tables need be read. */
    public boolean holds(Selection selection) {
        return !selection.needsContent() && selection.fields().stream().map(Column::of)
            .allMatch(column -> !column.isProperty() || columns.copy(column).isPresent());
    }

    /** A criterion that means the same, and leaves as little as it can of {@code ignoreAccents} to memory. */
    public Criterion narrow(Criterion criterion) {
        if (!(criterion instanceof Criterion.Folded test)) {
            return criterion.withParts(this::narrow);
        } else if (test.part().isEmpty() || test.part().contains(IndexColumns.BETWEEN_TEXTS)) {
            return test;
        }
        List<Column> rest = new ArrayList<>(test.columns());
        List<Criterion> parts = new ArrayList<>();
        if (test.operator() == Operator.CONTAINS) {
            takeWhole(rest).forEach(texts -> parts.add(hasFolded(texts, test.part())));
        }
        if (!rest.isEmpty()) {
            Criterion inMemory = new Criterion.Folded(rest, test.operator(), test.part());
            // Only the items that have the part in some text can have it in one of these.
            parts.add(columns.texts().stream()
                .filter(texts -> rest.stream().map(ItemCopy::keyOf).allMatch(texts.keys()::contains)).findFirst()
                .<Criterion>map(texts -> new Criterion.All(List.of(hasFolded(texts, test.part()), inMemory)))
                .orElse(inMemory));
        }
        return new Criterion.Any(parts);
    }

    private static Criterion hasFolded(IndexColumns.Texts texts, String part) {
        return new Criterion.OnIndex(table -> table.dialect()
            .like(((IndexedTable) table).column(Part.TEXTS, texts.folded()), Dialect.containing(part)));
    }

    /** The sets of texts that are all among some columns, which are taken out of the list. */
    List<IndexColumns.Texts> takeWhole(List<Column> wanted) {
        Set<Object> keys = wanted.stream().map(ItemCopy::keyOf).collect(Collectors.toSet());
        List<IndexColumns.Texts> whole =
            columns.texts().stream().filter(texts -> keys.containsAll(texts.keys())).toList();
        whole.forEach(texts -> wanted.removeIf(column -> texts.keys().contains(ItemCopy.keyOf(column))));
        return whole;
    }

    /** Whether the stored keys give an order: one that had to be cut short in any row does not. */
    boolean sorts(boolean natural) {
        return health().cut() < (natural ? IndexColumns.NATURAL_KEY_CUT : IndexColumns.PAGE_CUT);
    }

    IndexColumns columns() {
        return columns;
    }

    Sql table(Part part, Sql alias) {
        return Sql.of(part.table(name) + " {}", alias);
    }
}
