package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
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
    private static final Hql HAS_RULES = Hql.of("exists (select 1 from BaseObject r where r.name = doc.fullName"
        + " and r.className = {})", Rules.OF_PAGE);

    private final Database database;
    private final Source source;
    private final Viewers viewers;
    private final Verdicts verdicts;
    private final Optional<Hql> condition;

    public Visibility(Database database, Access access, Source source, Viewers viewers) {
        this.database = database;
        this.source = source;
        this.viewers = viewers;
        this.verdicts = new Verdicts(database, access, viewers);
        this.condition = viewers.pageByPage() ? Optional.empty() : bySpace().flatMap(this::withExceptions);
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

    private Optional<Hql> bySpace() {
        List<Object[]> holders = Hql.of("select distinct r.name from BaseObject r where r.className = {}",
            Rules.OF_SPACE).rows(database, 0, MOST_SPACES + 1);
        if (holders.size() > MOST_SPACES) {
            return Optional.empty();
        }
        Scope wiki = new Scope(List.of(), verdicts.allowsSpace(List.of()));
        holders.stream().flatMap(row -> PageRef.tryParse((String) row[0]).stream())
            .filter(page -> page.name().equals(PageRef.PREFERENCES)).map(PageRef::spaces)
            .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(PageRef::join))
            .forEach(space -> wiki.add(space, verdicts.allowsSpace(space)));
        return Optional.of(wiki.allows(source));
    }

    /** A page can differ from its space by rules of its own, or because creating it gave an actor a right. */
    private Optional<Hql> withExceptions(Hql allowedSpace) {
        List<Row> exceptions = new ArrayList<>(pages(HAS_RULES));
        if (exceptions.size() <= MOST_PAGES) {
            exceptions.addAll(pages(Hql.all(allowedSpace.negate(),
                Hql.in(Hql.of("doc.creator"), viewers.creatorNames()))));
        }
        if (exceptions.size() > MOST_PAGES) {
            return Optional.empty();
        }
        List<Long> allowed = exceptions.isEmpty() ? List.of()
            : verdicts.keep(exceptions).stream().map(Row::id).toList();
        // Listing what is allowed keeps out a page that gets its rules while this request runs.
        return Optional.of(Hql.any(Hql.all(allowedSpace, HAS_RULES.negate()), Hql.in(Hql.of("doc.id"), allowed)));
    }

    private List<Row> pages(Hql which) {
        if (which == Hql.FALSE) {
            return List.of();
        }
        return source.select(Hql.of("doc.id, doc.fullName, doc.creator"), Hql.NOTHING, which)
            .rows(database, 0, MOST_PAGES + 1).stream()
            .map(row -> new Row((Long) row[0], new ItemRef(PageRef.parse((String) row[1]), 0), (String) row[2],
                List.of())).toList();
    }
}
