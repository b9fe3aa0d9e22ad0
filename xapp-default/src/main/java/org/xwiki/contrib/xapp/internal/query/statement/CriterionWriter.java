package org.xwiki.contrib.xapp.internal.query.statement;

import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.From;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Writes a criterion as SQL. It must hold none of the tests that only {@link PriorTests} can make. */
public record CriterionWriter(Criterion criterion) implements ItemCondition {
    /** Up to this many members are each looked for in a joined list; for more it is quicker to split the list. */
    private static final int FEW_MEMBERS = 20;

    @Override
    public Sql on(ItemTable table) {
        return write(criterion, table);
    }

    private static Sql write(Criterion criterion, ItemTable table) {
        if (criterion instanceof Criterion.All all) {
            return Sql.all(all.parts().stream().map(part -> write(part, table)).toList());
        } else if (criterion instanceof Criterion.Any any) {
            return Sql.any(any.parts().stream().map(part -> write(part, table)).toList());
        } else if (criterion instanceof Criterion.Not not) {
            return write(not.part(), table).negate();
        } else if (criterion instanceof Criterion.Related related) {
            return Links.some(table, related.step(), new CriterionWriter(related.part()));
        } else if (criterion instanceof Criterion.Ids ids) {
            return ItemCondition.among(ids.ids()).on(table);
        } else if (criterion instanceof Criterion.OnIndex onIndex) {
            return onIndex.condition().on(table);
        } else if (criterion instanceof Criterion.Below below) {
            return Sql.all(table.dialect().within(table.page(), below.space()), table.dialect()
                .in(table.page(), List.of(new PageRef(below.space(), PageRef.HOME).toString())).negate());
        }
        return ofValues(criterion, table, Comparisons.in(table));
    }

    private static Sql ofValues(Criterion criterion, ItemTable table, Comparisons comparisons) {
        if (criterion instanceof Criterion.Present present) {
            return test(table, present.column(), present.column().type()::present);
        } else if (criterion instanceof Criterion.OneOf oneOf) {
            return oneOf(table, oneOf.column(), oneOf.values(), comparisons);
        } else if (criterion instanceof Criterion.EachOf eachOf) {
            return eachOf(table, eachOf.column(), eachOf.members());
        } else if (criterion instanceof Criterion.Within within) {
            return test(table, within.column(),
                date -> Sql.any(within.spans().stream().map(span -> comparisons.within(date, span)).toList()));
        } else if (criterion instanceof Criterion.Word word) {
            return table.hasWord(word.columns(), word.word());
        }
        Criterion.Compared compared = (Criterion.Compared) criterion;
        return switch (compared.operator()) {
            case CONTAINS, STARTS_WITH, ENDS_WITH ->
                table.isLike(compared.column(), Comparisons.pattern(compared.operator(), (String) compared.operand()));
            default -> test(table, compared.column(),
                value -> comparisons.order(compared.column().type(), compared.operator(), value, compared.operand()));
        };
    }

    private static Sql test(ItemTable table, Column column, UnaryOperator<Sql> test) {
        return table.test(column, stored -> test.apply(column.shown(stored)));
    }

    private static Sql oneOf(ItemTable table, Column column, Collection<?> values, Comparisons comparisons) {
        if (!column.multiple() || column.separator() == null) {
            return test(table, column, value -> comparisons.oneOf(column.type(), value, values));
        } else if (values.size() <= FEW_MEMBERS) {
            return table.test(column, stored -> Sql.any(values.stream()
                .map(member -> column.hasMember(stored, (String) member, table.dialect())).toList()));
        }
        From members = table.statement().newFrom();
        return members.exists(comparisons.oneOf(column.type(), Links.eachKey(table, column, members), values));
    }

    private static Sql eachOf(ItemTable table, Column column, List<String> wanted) {
        Dialect dialect = table.dialect();
        if (column.separator() != null) {
            return table.test(column,
                stored -> Sql.all(wanted.stream().map(member -> column.hasMember(stored, member, dialect)).toList()));
        }
        From members = table.statement().newFrom();
        Sql member = Links.eachKey(table, column, members);
        return Sql.of("({}) = {}", members.select(Sql.of("count(distinct {})", dialect.distinct(member)),
            dialect.in(member, wanted)), (long) wanted.size());
    }
}
