package org.xwiki.contrib.xapp.internal.query.relation;

import java.util.Collection;
import java.util.List;

import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.From;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/**
 * Writes relations into statements. A join is always to the same thing: a subquery with a row for each reference
 * and its target. What a step leads to is always limited to the items that the caller may view.
 */
public final class Links {
    private Links() {
    }

    /** The items that some single references lead to in turn. Where there is none, all its values are null. */
    public static ItemTable follow(ItemTable start, List<Step> steps) {
        ItemTable table = start;
        for (Step step : steps) {
            ItemTable owner = table;
            table = owner.from().once(List.of(owner, "target", step.name()), ItemTable.class, () -> {
                Statement statement = owner.statement();
                ItemTable source = statement.everyItem(owner.app(), statement.newFrom());
                return statement.leftJoin(owner, source.id(), targets(step.relation(), source, source.from(), true),
                    step.mayRepeat());
            });
        }
        return table;
    }

    /** Whether a step leads to an item that meets a condition. */
    public static Sql some(ItemTable owner, Step step, ItemCondition condition) {
        return Sql.of("{} is not null", counted(owner, step, condition));
    }

    /** Selects the keys whose target meets a condition. With those, a filter needs no join. */
    public static Sql keysOfTargets(Statement statement, Relation relation, ItemCondition condition) {
        ItemTable target = statement.visibleItems(relation.target(), statement.newFrom());
        Sql key = relation.pages() != null ? target.page() : keyText(relation, target);
        Sql isTarget = relation.pages() != null ? isFirstOnPage(target, ItemCondition.ALWAYS)
            : Sql.all(ValueType.TEXT.present(key), isFirstWithKey(relation, target, key));
        return target.from().select(key, Sql.all(isTarget, condition.on(target)));
    }

    /** How many items a step leads to. */
    public static Column count(String name, Step step) {
        return Column.computed(name, ValueType.LONG, owner -> Sql.of("(case when {} is not null then {} end)",
            owner.id(), step.relation().isClosed() ? Sql.of("0") : Sql.of("coalesce({}, 0)", owner.from()
                .once(List.of(owner, "count", step.name()), Sql.class,
                    () -> counted(owner, step, ItemCondition.ALWAYS)))));
    }

    /** The number is null where it would be 0. It is worked out in one pass, since a list has no index of targets. */
    private static Sql counted(ItemTable owner, Step step, ItemCondition condition) {
        Statement statement = owner.statement();
        From links = statement.newFrom();
        Relation relation = step.relation();
        ItemTable source = step.reverse() ? statement.visibleItems(relation.source(), links)
            : statement.everyItem(relation.source(), links);
        ItemTable target = targets(relation, source, links, !step.reverse());
        ItemTable near = step.reverse() ? target : source;
        ItemTable far = step.reverse() ? source : target;
        Sql count = step.mayRepeat() ? Sql.of("count(distinct {})", far.id()) : Sql.of("count(*)");
        Sql id = statement.dialect().groupedOnce(near.id());
        Sql counts = links.select(Sql.of("{} as owner_id, {} as linked", id, count), condition.on(far));
        Sql alias = statement.alias("c");
        owner.from().leftJoin(Sql.of("({} group by {}) {}", counts, id, alias),
            Sql.of("{}.owner_id = {}", alias, owner.id()));
        return Sql.of("{}.linked", alias);
    }

    /**
     * Selects, by page, the items that point to some targets, each followed by its target's page and number.
     *
     * @param pages those of the targets, which the caller may view
     */
    public static Sql pointingTo(Statement statement, Relation relation, Collection<String> pages) {
        From links = statement.newFrom();
        ItemTable source = statement.visibleItems(relation.source(), links);
        Sql key = eachKey(source, Column.of(relation.field()), links);
        ItemTable target = targets(relation, key, links, false);
        // This says nothing more than the join does, but lets the database use its index of values.
        Sql spelt = relation.pages() == null ? Sql.TRUE : statement.dialect().in(key,
            pages.stream().flatMap(page -> relation.pages().spellings(page).stream()).toList());
        return Sql.of("{} order by {}", links.select(Sql.of("{}, {}, {}", source.identity(), target.page(),
            target.number()), Sql.all(statement.dialect().in(target.page(), pages), spelt)), source.byPage());
    }

    /** Gives {@code into} a row for each value or member in a column, and returns it. */
    public static Sql eachKey(ItemTable table, Column column, From into) {
        return column.eachKey(table.storedIn(column, into), into);
    }

    private static ItemTable targets(Relation relation, ItemTable source, From links, boolean checkRights) {
        return targets(relation, eachKey(source, Column.of(relation.field()), links), links, checkRights);
    }

    /** @param checkRights false where the targets are then matched with items that the caller may view */
    private static ItemTable targets(Relation relation, Sql key, From links, boolean checkRights) {
        Statement statement = links.statement();
        Dialect dialect = statement.dialect();
        ItemTable target = checkRights ? statement.visibleItems(relation.target(), links)
            : statement.everyItem(relation.target(), links);
        if (relation.pages() != null) {
            links.where(dialect.same(target.page(), relation.pages().page(key, dialect)).joiningApps())
                .where(isFirstOnPage(target, ItemCondition.ALWAYS));
        } else {
            Sql own = keyText(relation, target);
            links.where(ValueType.TEXT.present(key)).where(dialect.same(own, key))
                .where(isFirstWithKey(relation, target, own));
        }
        return target;
    }

    private static Sql keyText(Relation relation, ItemTable target) {
        Sql key = eachKey(target, relation.key(), target.from());
        return relation.key().type() == ValueType.TEXT ? key : target.dialect().concat(key, Sql.of("''"));
    }

    /** @param isRival whether another item on the same page has the target's key */
    private static Sql isFirstOnPage(ItemTable target, ItemCondition isRival) {
        if (target.app().isPages()) {
            return Sql.TRUE;
        }
        ItemTable other = target.statement().everyItem(target.app(), target.statement().newFrom());
        return Sql.of("({} = 0 or not exists ({}))", target.number(), other.from().select(Sql.of("1"),
            Sql.all(target.dialect().same(other.page(), target.page()),
                Sql.of("{} < {}", other.number(), target.number()), isRival.on(other))));
    }

    /** Joins the first page of each key, which takes one pass however many items share a key. */
    private static Sql isFirstWithKey(Relation relation, ItemTable target, Sql key) {
        Statement statement = target.statement();
        Dialect dialect = statement.dialect();
        ItemTable other = statement.visibleItems(target.app(), statement.newFrom());
        Sql keyed = other.from().select(Sql.of("{} as item_key, {} as item_page",
            dialect.distinct(keyText(relation, other)), dialect.distinct(other.page())), Sql.TRUE);
        Sql first = statement.alias("f");
        target.from().add(Sql.of("(select item_key, min(item_page) as item_page from ({}) {} group by item_key) {}",
            keyed, statement.alias("k"), first));
        return Sql.all(dialect.hasDistinct(target.page(), Sql.of("{}.item_page", first)),
            dialect.hasDistinct(key, Sql.of("{}.item_key", first)),
            isFirstOnPage(target, rival -> dialect.same(keyText(relation, rival), key))).joiningApps();
    }
}
