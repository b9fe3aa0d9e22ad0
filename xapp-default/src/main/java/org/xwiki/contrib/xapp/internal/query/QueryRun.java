package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.index.table.Index;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;
import org.xwiki.contrib.xapp.internal.query.paging.MissingRows;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.query.statement.CriterionWriter;
import org.xwiki.contrib.xapp.internal.query.statement.PriorTests;
import org.xwiki.contrib.xapp.internal.query.visibility.ItemsByRulesCache;
import org.xwiki.contrib.xapp.internal.query.visibility.ViewVerdicts;
import org.xwiki.contrib.xapp.internal.query.visibility.Visibility;
import org.xwiki.contrib.xapp.internal.schema.KeyLabels;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * The statements of one query, for one caller. It works out what they may view of each app once, when a statement
 * first names that app, so statements must be written outside any transaction.
 */
public final class QueryRun {
    private final Database database;

    private final ViewVerdicts verdicts;

    private final ItemsByRulesCache itemsByRules;

    private final Function<App, Optional<Index>> indexes;

    private final MissingRows missingRows;

    private final KeyLabels labels;

    private final int mostScanned;

    /** By the app's id, as is {@link #everything}. */
    private final Map<String, Visibility> visibilities = new HashMap<>();

    private final Map<String, Matches> everything = new HashMap<>();

    QueryRun(Database database, ViewVerdicts verdicts, ItemsByRulesCache itemsByRules,
        Function<App, Optional<Index>> indexes, MissingRows missingRows, KeyLabels labels, int mostScanned) {
        this.database = database;
        this.verdicts = verdicts;
        this.itemsByRules = itemsByRules;
        this.indexes = indexes;
        this.missingRows = missingRows;
        this.labels = labels;
        this.mostScanned = mostScanned;
    }

    /** The items that meet a criterion and that the caller may view. */
    public Matches matches(App app, Criterion criterion) {
        ItemCondition filter = new CriterionWriter(new PriorTests(this).settle(app, criterion));
        // An index has no row for an object that has no page.
        return new Matches(this, app, index(app).isPresent() ? filter : filter.and(missingRows.onPages(app)),
            visibility(app));
    }

    Visibility visibility(App app) {
        return visibilities.computeIfAbsent(app.id(),
            id -> new Visibility(database, itemsByRules, verdicts, app, source(app)));
    }

    /** The app's index, if this run reads from one. The answer stays the same until it ends. */
    public Optional<Index> index(App app) {
        return indexes.apply(app);
    }

    public ItemSource source(App app) {
        return index(app).map(ItemSource.class::cast).orElse(ItemSource.OBJECTS);
    }

    /** Starts a statement that may follow relations. */
    public Statement statement() {
        return new Statement(Dialect.of(database),
            app -> everything.computeIfAbsent(app.id(), id -> matches(app, Criterion.TRUE)).condition(), this::source);
    }

    /** Starts a statement on every item of an app. What leaves out the hidden ones is {@link Matches#condition}. */
    public ItemTable table(App app) {
        Statement statement = statement();
        return statement.everyItem(app, statement.newFrom());
    }

    public List<Object[]> rows(Sql select) {
        return PlannerHints.search(database, select);
    }

    /** @param action must not use the database */
    public void forEach(Sql select, Consumer<Object[]> action) {
        PlannerHints.search(database, select, action);
    }

    /** @param work must not load pages or ask for rights */
    public <T> T inTransaction(Supplier<T> work) {
        return PlannerHints.SEARCH.run(database, work);
    }

    public long count(ItemTable table, ItemCondition condition) {
        return (Long) rows(table.from().select(Sql.of("count(*)"), condition.on(table))).get(0)[0];
    }

    /**
     * The rows of a select, to be worked on in memory. They must all be of items that the caller may view, or the
     * refusal would tell of others.
     *
     * @param what the rows, as the refusal of too many names them
     */
    public List<Object[]> scan(Sql select, String what) {
        List<Object[]> rows = rows(select.limit(0, (int) Math.min(Integer.MAX_VALUE, mostScanned + 1L)));
        checkScanned(rows.size(), what + "; narrow the query");
        return rows;
    }

    public int mostScanned() {
        return mostScanned;
    }

    public void checkScanned(long count, String what) {
        if (count > mostScanned) {
            throw Limit.SCANNED_ITEMS.exceeded(mostScanned, what);
        }
    }

    /** See {@link ViewVerdicts#sieve}. */
    public Predicate<PageRef> sieve(Collection<PageRef> pages) {
        return verdicts.sieve(pages);
    }

    /** By key. One that is left out is its own label. */
    public Map<String, String> labels(App app, ListField field, Collection<String> keys) {
        return labels.of(app, field, keys, this::sieve);
    }

    /** As {@link #labels}, for keys that are not known yet. */
    public Map<String, String> allLabels(App app, ListField field) {
        return labels.byAnySpelling(field, offered(app, field));
    }

    /** Every key that a field offers, with its label. */
    public Map<String, String> offered(App app, ListField field) {
        Map<String, String> all = labels.all(app, field, mostScanned, this::sieve);
        checkScanned(all.size(), "values in " + Errors.quote(field.name()) + " for its labels");
        return all;
    }

    public MissingRows missingRows() {
        return missingRows;
    }
}
