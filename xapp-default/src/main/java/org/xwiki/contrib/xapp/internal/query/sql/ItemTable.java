package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.app.App;

/**
 * The items of one app in one statement, under aliases of their own. This is all that filters, orders, aggregates and
 * relations know of where values live. {@link ObjectTable} has them in XWiki's tables.
 */
public interface ItemTable {
    App app();

    /** The select that these items are rows of. The methods below add to it the joins that they need. */
    From from();

    /** What tells one item from another, in the whole wiki. */
    Sql id();

    /** The reference of the item's page. */
    Sql page();

    Sql number();

    /** A column of {@code xwikidoc}, for the item's page. */
    Sql ofPage(String column);

    /**
     * What is stored for a column, or null if that is empty; no item is lost by asking. A relational list repeats the
     * item for each of its different members.
     */
    Sql stored(Column column);

    /**
     * What is stored for a column, be it empty. This may add a table to {@code into}, which is this select or a
     * subquery of it, and which then has no row where the database has none, and one for each member of a relational
     * list.
     */
    Sql storedIn(Column column, From into);

    /** Whether what is stored for any of some text columns has a word in it, ignoring case. */
    Sql hasWord(List<Column> columns, String word);

    /** Whether a single text matches a pattern of {@link Dialect#like}, ignoring case. Never unknown. */
    default Sql isLike(Column column, String pattern) {
        return test(column, stored -> dialect().likeIgnoringCase(column.shown(stored), pattern));
    }

    /** Whether the item's page has rights objects of its own. */
    Sql hasRules();

    /** What lists the items in the order of a column, or in its natural order, where the database has that. */
    default Optional<SortColumns> sortColumns(Column column, boolean natural) {
        return Optional.empty();
    }

    /** All the members of a relational list as a JSON array, or null for none, where they are kept so. */
    default Optional<Sql> members(Column list) {
        return Optional.empty();
    }

    /** 0 where the item is known to hold none of these properties as a {@link FormerTypes former type}, else 1. */
    default Sql mayHaveFormerType(List<Column> properties) {
        return Sql.of("1");
    }

    default Statement statement() {
        return from().statement();
    }

    default Dialect dialect() {
        return statement().dialect();
    }

    /** Whether what is stored for a column, or for one member of a relational list, passes a test. Never unknown. */
    default Sql test(Column column, UnaryOperator<Sql> test) {
        if (!column.isProperty()) {
            Sql value = column.computed().apply(this);
            return Sql.all(Sql.of("{} is not null", value), test.apply(value));
        }
        From rows = statement().newFrom();
        return rows.exists(test.apply(storedIn(column, rows)));
    }

    /** What is stored for a single column, with no join, of which a statement can have only so many. */
    default Sql lookUp(Column column) {
        if (!column.isProperty()) {
            return column.computed().apply(this);
        }
        From row = statement().newFrom();
        return Sql.of("({})", row.select(storedIn(column, row), Sql.TRUE));
    }

    /** The id, the page and the number, which together say which item a row is. */
    default Sql identity() {
        return Sql.of("{}, {}, {}", id(), page(), number());
    }

    /** The page, in the form of {@link Dialect#distinct}. */
    default Sql sortedPage() {
        return dialect().distinct(page());
    }

    /** The order of items that nothing else tells apart. */
    default Sql byPage() {
        return Sql.of("{}, {}", sortedPage(), number());
    }
}
