package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.filter.Criteria;
import org.xwiki.contrib.xapp.internal.query.filter.Filter;
import org.xwiki.contrib.xapp.internal.query.filter.Operator;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Compiles a filter. Every condition is true or false, never unknown, so that {@code not} matches empty values. */
public final class Conditions {
    private static final Hql ROW = Hql.of("p");
    private static final Hql MEMBER = Hql.of("m");

    /** Databases turn each {@code exists} into a join and then try the joins in every order, so only a few are. */
    private static final int MOST_JOINS = 5;

    /** Each is a test of its own, with several parameters. */
    private static final int MOST_JOINED_MEMBERS = 1_000;

    private final Columns columns;
    private final Dialect dialect;
    private final Comparisons comparisons;
    private int subqueries;
    private int joinedMembers;

    public Conditions(Columns columns) {
        this.columns = columns;
        this.dialect = columns.source().dialect();
        this.comparisons = new Comparisons(dialect, columns.source().app().context());
    }

    public Hql of(Criteria criteria) {
        return Hql.all(of(criteria.filter()), Hql.all(criteria.words().stream().map(this::occurs).toList()));
    }

    /** The values that {@link #among} takes: empty ones, and those of another type, could match nothing. */
    public Set<Object> comparable(Column column, Collection<?> values) {
        return values.stream().map(value -> comparable(column, value)).filter(Objects::nonNull)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Object comparable(Column column, Object value) {
        try {
            return comparisons.read(column, Operator.EQ, new Filter.Literal(value, Filter.NOWHERE));
        } catch (XAppException e) {
            return null;
        }
    }

    /** Whether a field has one of these values, none of which is empty. */
    public Hql among(Column column, Collection<?> values) {
        if (column.multiple() && column.separator() != null) {
            return ofMultiple(column, Operator.HAS_ANY, new ArrayList<>(values));
        }
        return test(column, value -> comparisons.in(column.scale(), value, values));
    }

    private Hql of(Filter filter) {
        if (filter instanceof Filter.All all) {
            return Hql.all(all.parts().stream().map(this::of).toList());
        } else if (filter instanceof Filter.Any any) {
            return Hql.any(any.parts().stream().map(this::of).toList());
        } else if (filter instanceof Filter.Not not) {
            return of(not.part()).negate();
        }
        Filter.Condition condition = (Filter.Condition) filter;
        Column column = columns.get(condition.field(), condition.position());
        checkOperator(column, condition);
        List<Object> values = condition.values().stream()
            .map(literal -> comparisons.read(column, condition.operator(), literal)).toList();
        return column.multiple() ? ofMultiple(column, condition.operator(), values)
            : ofSingle(column, condition.operator(), values);
    }

    private static void checkOperator(Column column, Filter.Condition condition) {
        String needs = switch (condition.operator()) {
            case EMPTY -> null;
            case HAS, HAS_ANY, HAS_ALL -> column.scale() == Scale.TEXT ? null : "a list";
            case CONTAINS, STARTS_WITH, ENDS_WITH ->
                column.scale() == Scale.TEXT && !column.multiple() ? null : "a single text";
            default -> column.multiple() ? "a single value" : null;
        };
        if (needs != null) {
            throw Filter.mistake("The operator " + condition.operator() + " needs " + needs + ", which "
                + Errors.quote(column.name()) + " is not"
                + (column.multiple() ? "; use has, hasAny, hasAll or is empty" : ""), condition.position());
        }
    }

    /** @param values null for an empty one */
    private Hql ofSingle(Column column, Operator operator, List<Object> values) {
        List<Object> given = values.stream().filter(Objects::nonNull).distinct().toList();
        return switch (operator) {
            case EMPTY -> empty(column);
            case EQ, IN -> Hql.any(among(column, given), values.stream().anyMatch(Objects::isNull) ? empty(column)
                : Hql.FALSE);
            case NE -> ofSingle(column, Operator.EQ, values).negate();
            case HAS, HAS_ANY -> among(column, given);
            case HAS_ALL -> values.isEmpty() ? Hql.TRUE
                : among(column, values.stream().distinct().count() == 1 ? given : List.of());
            case CONTAINS, STARTS_WITH, ENDS_WITH -> given.isEmpty() ? Hql.TRUE
                : test(column, value -> comparisons.like(operator, value, (String) given.get(0)));
            default -> test(column, value -> comparisons.order(column.scale(), operator, value, values.get(0)));
        };
    }

    private Hql ofMultiple(Column column, Operator operator, List<Object> values) {
        List<String> members = values.stream().filter(Objects::nonNull).map(String.class::cast).distinct().toList();
        boolean every = operator == Operator.HAS_ALL;
        if (operator == Operator.EMPTY) {
            return empty(column);
        } else if (every && values.stream().anyMatch(Objects::isNull)) {
            return Hql.FALSE;
        } else if (members.isEmpty()) {
            return every ? Hql.TRUE : Hql.FALSE;
        } else if (column.separator() != null) {
            joinedMembers += members.size();
            if (joinedMembers > MOST_JOINED_MEMBERS) {
                throw Errors.badRequest("The limit is " + MOST_JOINED_MEMBERS + " values in all for fields that are"
                    + " stored as one text, as " + Errors.quote(column.name()) + " is");
            }
            List<Hql> each = Hql.padded(members).stream().map(member -> column.hasMember(ROW, member, dialect))
                .toList();
            return exists(rows(column, every ? Hql.all(each) : Hql.any(each)));
        }
        return every && members.size() > 1 ? Hql.of("(select count(distinct {}) {}) = {}", dialect.distinct(MEMBER),
            rows(column, dialect.in(MEMBER, members)), (long) members.size()) : among(column, members);
    }

    private Hql empty(Column column) {
        return test(column, column.scale()::present).negate();
    }

    /** Whether the field's value, or one of its members, passes. */
    private Hql test(Column column, UnaryOperator<Hql> test) {
        Hql passes = test.apply(column.storage() == Storage.DB_LIST ? MEMBER : column.value(ROW));
        if (column.isProperty()) {
            return passes == Hql.FALSE ? passes : exists(rows(column, passes));
        }
        // A page's texts can be null, which would make the test unknown.
        return column.scale() == Scale.TEXT ? Hql.all(Hql.of("{} is not null", column.ofPage()), passes) : passes;
    }

    private static Hql rows(Column column, Hql condition) {
        return Hql.of("from {} p {} where {} and {}", column.entity(),
            column.storage() == Storage.DB_LIST ? Hql.of("join p.list m") : Hql.NOTHING, column.belongs(ROW),
            condition);
    }

    private Hql exists(Hql rows) {
        return Hql.of(++subqueries <= MOST_JOINS ? "exists (select 1 {})" : "(select count(*) {}) > 0", rows);
    }

    /** One test for each table, however many fields it holds. */
    private Hql occurs(String word) {
        comparisons.checkText(word, "the search", Filter.NOWHERE);
        List<Hql> places = new ArrayList<>();
        Map<Storage, List<String>> names = new TreeMap<>();
        for (Column column : columns.searchable()) {
            if (column.isProperty()) {
                names.computeIfAbsent(column.storage(), storage -> new ArrayList<>()).add(column.name());
            } else {
                places.add(comparisons.like(Operator.CONTAINS, column.ofPage(), word));
            }
        }
        names.forEach((storage, fields) -> places.add(exists(Hql.of("from " + storage.entity()
            + " p where p.id.id = obj.id and {} and {}", Hql.in(Hql.of("p.id.name"), fields),
            comparisons.like(Operator.CONTAINS, Hql.of("p.value"), word)))));
        return Hql.any(places);
    }
}
