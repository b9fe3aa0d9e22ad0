package org.xwiki.contrib.xapp.internal.index.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.From;
import org.xwiki.contrib.xapp.internal.query.sql.ObjectTable;
import org.xwiki.contrib.xapp.internal.query.sql.SortColumns;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Items in their app's index. What that lacks is read from XWiki's tables, by the object's id or the page. */
final class IndexedTable extends ObjectTable {
    private final Index index;

    private final Sql values;

    /** The alias of the second table, once something needs it. */
    private Sql texts;

    IndexedTable(Index index, App app, From from, Sql alias) {
        super(app, from.add(index.table(Part.VALUES, alias)), alias, "x_id", "x_page", "x_number", false);
        this.index = index;
        this.values = alias;
    }

    Sql column(Part part, String name) {
        if (part == Part.TEXTS && texts == null) {
            texts = statement().alias("y");
            from().add(index.table(part, texts)).where(Sql.of("{}.x_id = {}", texts, id()));
        }
        return Sql.of("{}." + name, part == Part.TEXTS ? texts : values);
    }

    /** A relational list is tested in XWiki's table, which has a row and an index entry for each member. */
    private Optional<Sql> copy(Column column) {
        return column.storage() == Storage.DB_LIST ? Optional.empty() : members(column);
    }

    @Override
    public Optional<Sql> members(Column list) {
        return index.columns().copy(list).map(name -> column(Part.VALUES, name));
    }

    @Override
    public Sql ofPage(String column) {
        return IndexColumns.OF_PAGE.containsKey(column) ? column(Part.VALUES, column) : super.ofPage(column);
    }

    @Override
    public Sql stored(Column column) {
        return copy(column).orElseGet(() -> super.stored(column));
    }

    @Override
    public Sql storedIn(Column column, From into) {
        // A subquery needs a table of its own.
        return copy(column).filter(value -> into == from()).orElseGet(() -> super.storedIn(column, into));
    }

    @Override
    public Sql test(Column column, UnaryOperator<Sql> test) {
        return copy(column).map(value -> Sql.all(Sql.of("{} is not null", value), test.apply(value)))
            .orElseGet(() -> super.test(column, test));
    }

    @Override
    public Sql lookUp(Column column) {
        return copy(column).orElseGet(() -> super.lookUp(column));
    }

    @Override
    public Sql hasWord(List<Column> columns, String word) {
        List<Column> rest = new ArrayList<>(columns);
        List<Sql> places = new ArrayList<>();
        index.takeWhole(rest).forEach(together ->
            places.add(dialect().loweredLike(column(Part.TEXTS, together.lowered()), Dialect.containing(word))));
        places.add(super.hasWord(rest, word));
        return Sql.any(places);
    }

    /** Lowering each row's text is most of the work, and the key that sorts a short text is that already. */
    @Override
    public Sql isLike(Column column, String pattern) {
        Sql always = super.isLike(column, pattern);
        return index.columns().sorted(column, false)
            .filter(sorted -> sorted.part() == Part.VALUES && dialect().kind() == Database.Kind.POSTGRESQL)
            .map(sorted -> column(Part.VALUES, sorted.name()))
            .map(key -> {
                Sql whole = Sql.of("octet_length({}) < " + Column.SORTED_CHARACTERS, key);
                return Sql.of("({} is not null and ({} and {} or not {} and {}))", key,
                    dialect().loweredLike(key, pattern), whole, whole, always);
            }).orElse(always);
    }

    @Override
    public Sql hasRules() {
        return Sql.of("{} = 1", column(Part.VALUES, "x_rules"));
    }

    @Override
    public Sql mayHaveFormerType(List<Column> properties) {
        return properties.stream().allMatch(column -> members(column).isPresent()) ? column(Part.VALUES, "x_former")
            : super.mayHaveFormerType(properties);
    }

    @Override
    public Sql sortedPage() {
        return index.sorts(false) ? column(Part.VALUES, "x_place") : super.sortedPage();
    }

    @Override
    public Optional<SortColumns> sortColumns(Column column, boolean natural) {
        return index.columns().sorted(column, natural).filter(any -> index.sorts(natural))
            .map(sorted -> new SortColumns(column(sorted.part(), sorted.name()), column(sorted.part(), "x_place"),
                column(sorted.part(), "x_number")));
    }
}
