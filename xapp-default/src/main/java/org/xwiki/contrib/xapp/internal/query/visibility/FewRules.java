package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Puts rights in a statement where they are simple, as they usually are: the wiki is asked about each space with rules,
 * and about the few pages that can differ from their space.
 */
record FewRules(Database database, ViewVerdicts verdicts, App app, ItemSource source) {
    private static final int MOST_SPACES = 100;

    private static final int MOST_PAGES = 250;

    private static final Sql HOLDER = Sql.of("r.xwo_name");

    /**
     * Which items may be viewed; empty if there are too many spaces or pages to list.
     *
     * @param area the wiki or a space: only its spaces are asked about, and the items outside it are exceptions
     */
    Optional<ItemCondition> within(List<String> area) {
        Dialect dialect = Dialect.of(database);
        ItemCondition inside = table -> dialect.within(table.page(), area);
        List<Object[]> holders = new ArrayList<>();
        Map<Long, PageRef> exceptions = new HashMap<>();
        Supplier<Boolean> read = () -> {
            Sql.of("select r.xwo_name from xwikiobjects r where r.xwo_classname = {} and {} group by r.xwo_name, {}",
                RightsObjects.OF_SPACE, dialect.within(HOLDER, area), dialect.distinct(HOLDER))
                .limit(0, MOST_SPACES + 1).forEach(database, holders::add);
            return holders.size() <= MOST_SPACES
                && add(exceptions, table -> Sql.any(table.hasRules(), inside.on(table).negate()));
        };
        // On an index one plan serves every request, and planning takes longer than these statements do.
        if (!(source == ItemSource.OBJECTS ? PlannerHints.SEARCH.run(database, read) : database.inTransaction(read))) {
            return Optional.empty();
        }
        ItemCondition inOpenSpace = inside.and(spaces(area, holders)::allows);
        // Besides by rules of its own, a page can differ from its space because creating it gave an actor a right.
        ItemCondition created = table -> Sql.all(inside.on(table), inOpenSpace.on(table).negate(),
            Sql.in(table.ofPage("xwd_creator"), verdicts.viewers().creatorNames()));
        if (created.on(Statement.on(app, source)) != Sql.FALSE
            && !PlannerHints.SEARCH.run(database, () -> add(exceptions, created))) {
            return Optional.empty();
        }
        exceptions.values().removeIf(verdicts.sieve(exceptions.values()).negate());
        ItemCondition allowed = ItemCondition.among(exceptions.keySet().stream().mapToLong(id -> id).toArray());
        // Listing what is allowed keeps out a page that gets its rules while this request runs.
        return Optional.of(
            table -> Sql.any(Sql.all(inOpenSpace.on(table), table.hasRules().negate()), allowed.on(table)));
    }

    private SpaceTree spaces(List<String> area, List<Object[]> holders) {
        SpaceTree top = new SpaceTree(area, verdicts.allowsSpace(area));
        holders.stream().flatMap(row -> PageRef.tryParse((String) row[0]).stream())
            .filter(page -> page.name().equals(PageRef.PREFERENCES)).map(PageRef::spaces)
            .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(PageRef::join))
            .forEach(space -> top.add(space, verdicts.allowsSpace(space)));
        return top;
    }

    /** Adds some items to the exceptions, and says whether these are still few enough to list. */
    private boolean add(Map<Long, PageRef> exceptions, ItemCondition which) {
        ItemTable table = Statement.on(app, source);
        table.from().select(table.identity(), which.on(table)).limit(0, MOST_PAGES + 1)
            .forEach(database, row -> exceptions.put((Long) row[0], PageRef.parse((String) row[1])));
        return exceptions.size() <= MOST_PAGES;
    }
}
