package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.app.App;

/** One statement while it is being written. It hands out aliases, so that any app can be in it any number of times. */
public final class Statement {
    /** Databases turn each {@code exists} into a join and then try the joins in every order, so only a few are. */
    private static final int MOST_SEMI_JOINS = 5;

    private final Dialect dialect;

    private final Function<App, ItemCondition> visibility;

    private final Function<App, ItemSource> sources;

    private int aliases;

    private int semiJoins;

    /** @param visibility for each app that a relation leads to, which of its items the caller may view */
    public Statement(Dialect dialect, Function<App, ItemCondition> visibility, Function<App, ItemSource> sources) {
        this.dialect = dialect;
        this.visibility = visibility;
        this.sources = sources;
    }

    /** Every item of an app, whoever may view it, in a statement that follows no relation. */
    public static ItemTable on(App app, ItemSource source) {
        Statement statement = relationless(new Dialect(app.context().database()), source);
        return statement.everyItem(app, statement.newFrom());
    }

    /** Items that were found before, in a statement that follows no relation. */
    public static ItemTable withIds(App app, ItemSource source, long[] ids) {
        return source.withIds(relationless(new Dialect(app.context().database()), source).newFrom(), app, ids);
    }

    static Statement relationless(Dialect dialect, ItemSource source) {
        return new Statement(dialect, other -> table -> Sql.FALSE, app -> source);
    }

    public Dialect dialect() {
        return dialect;
    }

    public Sql alias(String letter) {
        return Sql.of(letter + ++aliases);
    }

    /** Starts a select: the statement's own, or a subquery. */
    public From newFrom() {
        return new From(this);
    }

    /** Adds an app's items to a select, whoever may view them. */
    public ItemTable everyItem(App app, From from) {
        return sources.apply(app).addTo(from, app);
    }

    /** Adds the items that the caller may view to a select. */
    public ItemTable visibleItems(App app, From from) {
        ItemTable table = everyItem(app, from);
        from.where(visibility.apply(app).on(table));
        return table;
    }

    /**
     * Outer-joins to each item of {@code owner} the item that a subquery pairs with it.
     *
     * @param pairedOwner the owner's id in the subquery, which is that of {@code paired} and has it at most once
     * @param repeats whether the subquery may have the same pair twice
     */
    public ItemTable leftJoin(ItemTable owner, Sql pairedOwner, ItemTable paired, boolean repeats) {
        Sql alias = alias("t");
        Sql pairs = paired.from().select(Sql.of((repeats ? "distinct " : "")
            + "{} as owner_id, {} as item_id, {} as item_page, {} as item_number", pairedOwner, paired.id(),
            paired.page(), paired.number()), Sql.TRUE);
        owner.from().leftJoin(Sql.of("({}) {}", pairs, alias), Sql.of("{}.owner_id = {}", alias, owner.id()));
        return ObjectTable.namedBy(owner.from(), paired.app(), alias);
    }

    boolean takeSemiJoin() {
        return ++semiJoins <= MOST_SEMI_JOINS;
    }
}
