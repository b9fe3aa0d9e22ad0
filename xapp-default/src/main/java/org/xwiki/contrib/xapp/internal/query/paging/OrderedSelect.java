package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.SortColumns;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** One select of a table's items in an order, with rows for {@link Order#match}. */
final class OrderedSelect {
    /** @param empty {@link Sql#FALSE} where the select has no rows with and without a value to put in order */
    private record Term(SortKey key, Sql selected, Sql compared, boolean indexed, Sql empty) {
        Sql bound(Object value, Dialect dialect) {
            return key.bound(value, indexed, dialect);
        }
    }

    private final ItemTable table;

    private final List<Term> terms = new ArrayList<>();

    private Sql page;

    private Sql number;

    /**
     * @param apart whether the rows with a value for the first key are read apart from the others. Where that key has
     *     an index the caller says which are wanted; otherwise it is those with a value
     */
    OrderedSelect(Order order, ItemTable table, boolean apart) {
        this.table = table;
        page = table.sortedPage();
        number = table.number();
        for (SortKey key : order.keys()) {
            boolean leads = apart && terms.isEmpty();
            Optional<SortColumns> indexed = leads || key.isNatural() ? key.indexed(table) : Optional.empty();
            Sql value = leads && indexed.isEmpty() ? order.requireFirst(table) : key.value(table);
            // PostgreSQL would otherwise lower the text of each row that an offset skips.
            boolean keyIsText = key.isText() && !key.isNatural() && table.dialect().kind() == Database.Kind.POSTGRESQL;
            terms.add(new Term(key,
                indexed.filter(any -> keyIsText).map(SortColumns::key).orElseGet(() -> key.selected(value)),
                indexed.map(SortColumns::key).orElseGet(() -> key.compared(value, table.dialect())),
                indexed.isPresent(), leads || !key.mayBeEmpty() ? Sql.FALSE : Sql.of("{} is null", value)));
            if (leads && indexed.isPresent()) {
                page = indexed.get().page();
                number = indexed.get().number();
            }
        }
    }

    /** @param tiesReversed whether rows that are level in all keys come last page first */
    Sql where(Sql condition, boolean tiesReversed) {
        List<Sql> columns = new ArrayList<>(List.of(table.identity()));
        List<Sql> sorted = new ArrayList<>();
        for (Term term : terms) {
            columns.add(term.selected());
            if (term.empty() != Sql.FALSE) {
                sorted.add(Sql.of("case when {} then 1 else 0 end", term.empty()));
            }
            sorted.add(Sql.of(term.key().descending() ? "{} desc" : "{}", term.compared()));
        }
        sorted.add(Sql.of(tiesReversed ? "{} desc, {} desc" : "{}, {}", page, number));
        return Sql.of("{} order by {}", table.from().select(Sql.join(", ", columns), condition),
            Sql.join(", ", sorted));
    }

    /** Whether a row comes after a place; null stands for the start. */
    Sql after(List<Object> place) {
        return after(place, 0);
    }

    /** Whether the first key has a value, and one that comes after this one unless that is null. */
    Sql firstBeyond(Object key) {
        return key == null ? Sql.of("{} is not null", terms.get(0).compared()) : follows(terms.get(0), key, false);
    }

    /**
     * Whether the first key is level with this one, which may be empty, and the row comes after a place that has it.
     * This fixes the order of the first key, so ask before {@link #where}.
     */
    Sql firstLevel(Object key, List<Object> place) {
        Term first = terms.get(0);
        // Ascending, it is the order of the index, whose pages then come in their order too.
        terms.set(0, new Term(new SortKey(first.key().operand(), false, Map.of()), first.selected(), first.compared(),
            true, Sql.FALSE));
        return Sql.all(key == null ? Sql.of("{} is null", first.compared())
            : Sql.of("{} = {}", first.compared(), first.bound(key, table.dialect())), after(place, 1));
    }

    private Sql after(List<Object> place, int firstKey) {
        if (place == null) {
            return Sql.TRUE;
        }
        Sql later = afterByPage(page, number, place, table.dialect());
        for (int i = terms.size() - 1; i >= firstKey; i--) {
            Term term = terms.get(i);
            Object last = place.get(i);
            // Written as a range, which an index can start from.
            later = last == null ? Sql.all(term.empty(), later)
                : Sql.any(term.empty(), Sql.all(follows(term, last, true), Sql.any(follows(term, last, false), later)));
        }
        return later;
    }

    private Sql follows(Term term, Object key, boolean orLevel) {
        return Sql.of("{} " + (term.key().descending() ? "<" : ">") + (orLevel ? "=" : "") + " {}", term.compared(),
            term.bound(key, table.dialect()));
    }

    /** Whether a row that is level with a place in all its keys comes after it. */
    static Sql afterByPage(Sql page, Sql number, List<Object> place, Dialect dialect) {
        Sql last = dialect.distinct((String) place.get(place.size() - 2));
        return Sql.of("({} >= {} and ({} > {} or {} > {}))", page, last, page, last, number,
            ((Long) place.get(place.size() - 1)).intValue());
    }
}
