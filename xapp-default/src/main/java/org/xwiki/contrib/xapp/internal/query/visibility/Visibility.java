package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Planning;
import org.xwiki.contrib.xapp.internal.query.hql.Row;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Which items of an app some viewers may see. Usually that is a condition in the statement: the wiki is asked about
 * each space with rights, and about the few pages that can differ from their space. With too many of either to list,
 * rows are instead sifted as they are read.
 */
public final class Visibility {
    private static final int MOST_SPACES = 100;
    private static final int MOST_PAGES = 250;
    private static final Hql HOLDER = Hql.of("r.name");

    private final Database database;
    private final Source source;
    private final Viewers viewers;
    private final Verdicts verdicts;
    private final Optional<Hql> condition;

    /** @param allRead whether every match will be read, so that it pays to look at where they all are first */
    public Visibility(Database database, Access access, Source source, Viewers viewers, boolean allRead) {
        this.database = database;
        this.source = source;
        this.viewers = viewers;
        this.verdicts = new Verdicts(database, source.dialect(), access, viewers);
        this.condition = viewers.pageByPage() ? Optional.empty() : within(List.of())
            .or(() -> allRead && !source.app().isPages() ? within(source.app().layout().entrySpace())
                : Optional.empty());
    }

    /** Whether the {@link #condition} says everything, so that {@link #keep} has nothing to do. */
    public boolean isInStatement() {
        return condition.isPresent();
    }

    public Hql condition() {
        return condition.orElse(Hql.TRUE);
    }

    /** The visible ones among rows that met the condition. */
    public List<Row> keep(List<Row> rows) {
        return isInStatement() || rows.isEmpty() ? rows : verdicts.keep(rows);
    }

    /** @param area the wiki or a space: only its spaces are asked about, and the items outside it are exceptions */
    private Optional<Hql> within(List<String> area) {
        Hql inside = Scope.holds(area, source.page(), source.dialect());
        List<Object[]> holders = new ArrayList<>();
        List<Row> exceptions = new ArrayList<>();
        boolean few = Planning.SEARCH.run(database, source.dialect(), () -> {
            holders.addAll(Hql.of("select r.name from BaseObject r where r.className = {} and {} group by r.name, {}",
                Rules.OF_SPACE, Scope.holds(area, HOLDER, source.dialect()), source.dialect().distinct(HOLDER))
                .rows(database, 0, MOST_SPACES + 1));
            return holders.size() <= MOST_SPACES && add(exceptions, Hql.any(hasRules(), inside.negate()));
        });
        if (!few) {
            return Optional.empty();
        }
        Hql allowedSpace = Hql.all(inside, bySpace(area, holders));
        // Besides by rules of its own, a page can differ from its space because creating it gave an actor a right.
        Hql created = Hql.all(inside, allowedSpace.negate(), Hql.in(Hql.of("doc.creator"), viewers.creatorNames()));
        if (created != Hql.FALSE && !Planning.SEARCH.run(database, source.dialect(), () -> add(exceptions, created))) {
            return Optional.empty();
        }
        List<Long> allowed = exceptions.isEmpty() ? List.of()
            : verdicts.keep(exceptions).stream().map(Row::id).toList();
        // Listing what is allowed keeps out a page that gets its rules while this request runs.
        return Optional.of(Hql.any(Hql.all(allowedSpace, hasRules().negate()), Hql.in(source.id(), allowed)));
    }

    private Hql hasRules() {
        return Hql.of("exists (select 1 from BaseObject r where r.name = {} and r.className = {})", source.page(),
            Rules.OF_PAGE);
    }

    private Hql bySpace(List<String> area, List<Object[]> holders) {
        Scope top = new Scope(area, verdicts.allowsSpace(area));
        holders.stream().flatMap(row -> PageRef.tryParse((String) row[0]).stream())
            .filter(page -> page.name().equals(PageRef.PREFERENCES)).map(PageRef::spaces)
            .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(PageRef::join))
            .forEach(space -> top.add(space, verdicts.allowsSpace(space)));
        return top.allows(source);
    }

    /** Adds some items to the exceptions, and says whether these are still few enough to list. */
    private boolean add(List<Row> exceptions, Hql which) {
        source.select(Hql.of("{}, doc.fullName, doc.creator", source.id()), Hql.NOTHING, which)
            .rows(database, 0, MOST_PAGES + 1).forEach(row -> exceptions.add(new Row((Long) row[0],
                new ItemRef(PageRef.parse((String) row[1]), 0), (String) row[2], List.of())));
        return exceptions.size() <= MOST_PAGES;
    }
}
