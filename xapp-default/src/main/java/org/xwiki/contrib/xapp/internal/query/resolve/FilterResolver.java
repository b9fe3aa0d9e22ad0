package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.filter.QueryErrors;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/** Turns the filter of one query into a {@link Criterion}, in which only {@code Not} can match an empty value. */
final class FilterResolver {
    /** Each is a test of its own, with several parameters. */
    private static final int MOST_JOINED_MEMBERS = 1_000;

    private final Resolver resolver;

    private final Literals literals;

    private final OperandTests tests;

    private final Function<Filter.Text, Filter> parser;

    private final String wiki;

    private int joinedMembers;

    FilterResolver(Resolver resolver, Literals literals, OperandTests tests, Function<Filter.Text, Filter> parser,
        String wiki) {
        this.resolver = resolver;
        this.literals = literals;
        this.tests = tests;
        this.parser = parser;
        this.wiki = wiki;
    }

    Criterion resolve(App app, Filter filter) {
        if (filter instanceof Filter.All all) {
            return new Criterion.All(all.parts().stream().map(part -> resolve(app, part)).toList());
        } else if (filter instanceof Filter.Any any) {
            return new Criterion.Any(any.parts().stream().map(part -> resolve(app, part)).toList());
        } else if (filter instanceof Filter.Not not) {
            return new Criterion.Not(resolve(app, not.part()));
        } else if (filter instanceof Filter.Text text) {
            return resolve(app, parser.apply(text));
        } else if (filter instanceof Filter.Some some) {
            return some(app, some);
        }
        Filter.Condition condition = (Filter.Condition) filter;
        if (condition.operator() == Operator.EMPTY
            && resolver.isReverse(app, condition.field(), condition.position())) {
            return new Criterion.Not(some(app,
                new Filter.Some(condition.field(), condition.position(), Filter.EVERYTHING)));
        }
        return condition(resolver.operand(app, condition.field(), condition.position(), new Object()), condition);
    }

    private Criterion some(App app, Filter.Some some) {
        Resolver.Route route = resolver.route(app, some.relation(), some.position(), new Object());
        if (route.last() == null || route.last().relation().isClosed()) {
            return Criterion.FALSE;
        }
        return along(route.path(), new Criterion.Related(route.last(), resolve(route.last().leadsTo(), some.part())));
    }

    private static Criterion along(List<Step> path, Criterion atEnd) {
        return path.isEmpty() ? atEnd : new Criterion.Related(path.get(0), along(path.subList(1, path.size()), atEnd));
    }

    private Criterion condition(Operand operand, Filter.Condition condition) {
        Operator operator = condition.operator();
        if (!operand.isClosed()) {
            check(operand, condition);
        }
        List<Object> values = new ArrayList<>();
        List<Criterion> users = new ArrayList<>();
        for (Filter.Literal literal : condition.values()) {
            Object value = literals.read(operand, operator, literal);
            List<?> spellings = literal.value() instanceof Filter.Expression ? spellings(operand, operator, value)
                : Collections.singletonList(value);
            if (operator == Operator.HAS_ALL && spellings.size() > 1) {
                users.add(test(operand, Operator.HAS_ANY, List.copyOf(spellings)));
            } else {
                values.addAll(spellings);
            }
        }
        users.add(test(operand, operator, values));
        return users.size() == 1 ? users.get(0) : new Criterion.All(users);
    }

    /** The keys that a field may hold for {@code @me}. */
    private List<?> spellings(Operand operand, Operator operator, Object value) {
        boolean exact = operator.takesList() || EnumSet.of(Operator.EQ, Operator.NE, Operator.HAS).contains(operator);
        return exact && operand.suffix() == null && operand.field() instanceof ReferenceField field
            ? PageKeys.of(field, wiki).map(keys -> keys.spellings((String) value)).orElse(List.of((String) value))
            : List.of(value);
    }

    private static void check(Operand operand, Filter.Condition condition) {
        if (operand.suffix() == Suffix.NATURAL) {
            throw QueryErrors.at(condition.position(), "The suffix natural goes in order only");
        }
        if (condition.operator() != Operator.EMPTY) {
            Resolver.refuseFiles(operand, condition.position());
        }
        boolean text = Literals.typeOf(operand) == ValueType.TEXT;
        boolean multiple = operand.column().multiple();
        String needs = switch (condition.operator()) {
            case EMPTY -> null;
            case HAS, HAS_ANY, HAS_ALL -> operand.column().type() == ValueType.TEXT ? null : "a list";
            case CONTAINS, STARTS_WITH, ENDS_WITH -> text && !multiple ? null : "a single text";
            default -> multiple ? "a single value" : null;
        };
        if (needs != null) {
            throw QueryErrors.at(condition.position(), "The operator " + condition.operator() + " needs " + needs
                + ", which " + Errors.quote(operand.name()) + " is not"
                + (multiple ? "; use has, hasAny, hasAll or is empty" : ""));
        }
    }

    /** @param values null for an empty one */
    private Criterion test(Operand operand, Operator operator, List<Object> values) {
        List<Object> given = values.stream().filter(Objects::nonNull).distinct().toList();
        boolean withEmpty = values.stream().anyMatch(Objects::isNull);
        return switch (operator) {
            case EMPTY -> new Criterion.Not(reach(operand, () -> tests.present(operand)));
            case EQ, IN -> withEmpty ? new Criterion.Any(List.of(test(operand, Operator.HAS_ANY, given),
                test(operand, Operator.EMPTY, List.of()))) : test(operand, Operator.HAS_ANY, given);
            case NE -> new Criterion.Not(test(operand, Operator.EQ, values));
            case HAS, HAS_ANY -> reach(operand, () -> tests.oneOf(operand, counted(operand, given)));
            case HAS_ALL -> values.isEmpty() ? Criterion.TRUE
                : withEmpty ? Criterion.FALSE : reach(operand, () -> tests.eachOf(operand, counted(operand, given)));
            case CONTAINS, STARTS_WITH, ENDS_WITH -> given.isEmpty() ? Criterion.TRUE
                : reach(operand, () -> tests.compared(operand, operator, given.get(0)));
            default -> reach(operand, () -> tests.compared(operand, operator, given.get(0)));
        };
    }

    /** Makes a test of the item at the end of an operand's path. With no such item it fails, as for an empty value. */
    private static Criterion reach(Operand operand, Supplier<Criterion> test) {
        return operand.isClosed() ? Criterion.FALSE : along(operand.path(), test.get());
    }

    private List<Object> counted(Operand operand, List<Object> members) {
        if (operand.column().multiple() && operand.column().separator() != null) {
            joinedMembers += members.size();
            if (joinedMembers > MOST_JOINED_MEMBERS) {
                throw Errors.badRequest("The limit is " + MOST_JOINED_MEMBERS + " values in all for fields that are"
                    + " stored as one text, as " + Errors.quote(operand.name()) + " is");
            }
        }
        return members;
    }
}
