package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.Collection;
import java.util.EnumSet;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.query.filter.Filter;
import org.xwiki.contrib.xapp.internal.query.filter.Operator;

/** Compares one value in the database with what a caller wrote, exactly. An empty value passes no comparison. */
record Comparisons(Dialect dialect, FieldContext context) {
    /** Checks a literal against its field; null if it is empty. */
    Object read(Column column, Operator operator, Filter.Literal literal) {
        Object value = literal.value();
        boolean text = column.scale() == Scale.TEXT;
        if (value == null || (text ? value.toString().isEmpty() : value.toString().isBlank())) {
            boolean ordering = EnumSet.range(Operator.LT, Operator.GTE).contains(operator);
            if (ordering && (value == null || !text)) {
                throw Filter.mistake("The operator " + operator + " needs a value to compare "
                    + Errors.quote(column.name()) + " with", literal.position());
            }
            return ordering ? "" : null;
        }
        if (text) {
            // What another object prints, such as a reference with its wiki, would match nothing in silence.
            if (!(value instanceof CharSequence || value instanceof Character || value instanceof Number
                || value instanceof Boolean)) {
                throw Filter.mistake("Expected text for " + Errors.quote(column.name()) + ", got a "
                    + value.getClass().getSimpleName(), literal.position());
            }
            checkText(value.toString(), "the value for " + Errors.quote(column.name()), literal.position());
            return value.toString();
        }
        try {
            column.scale().floor(value, context.zone());
            return value;
        } catch (InvalidValue e) {
            throw Filter.mistake(e.getMessage() + " for " + Errors.quote(column.name()), literal.position());
        }
    }

    void checkText(String text, String what, int position) {
        try {
            context.checkText(text, 0);
        } catch (InvalidValue e) {
            throw Filter.mistake(e.getMessage() + ", so it cannot be in " + what, position);
        }
    }

    Hql in(Scale scale, Hql value, Collection<?> literals) {
        if (scale == Scale.TEXT) {
            return dialect.in(value, literals.stream().map(String.class::cast).toList());
        }
        return Hql.in(scale.exact(value), literals.stream().map(each -> scale.floor(each, context.zone()))
            .filter(Scale.Floor::exact).map(floor -> scale.bound(floor.key())).toList());
    }

    Hql like(Operator operator, Hql value, String part) {
        return dialect.likeIgnoringCase(value, (operator == Operator.STARTS_WITH ? "" : "%") + Dialect.escape(part)
            + (operator == Operator.ENDS_WITH ? "" : "%"));
    }

    /** Less or greater; text ignores case, as it does when sorted. */
    Hql order(Scale scale, Operator operator, Hql value, Object literal) {
        if (scale == Scale.TEXT) {
            return Hql.all(scale.present(value), Hql.of("{} " + operator + " {}",
                dialect.ordered(Hql.of("lower({})", value)), dialect.ordered(Hql.of("lower({})", literal))));
        }
        Scale.Floor floor = scale.floor(literal, context.zone());
        boolean less = operator == Operator.LT || operator == Operator.LTE;
        if (floor.key() == null) {
            return less ? Hql.FALSE : scale.present(value);
        }
        Operator inexact = less ? Operator.LTE : Operator.GT;
        // Only these columns can hold something other than null that reads as empty.
        return Hql.all(scale.isFraction() || scale == Scale.BOOLEAN ? scale.present(value) : Hql.TRUE,
            Hql.of("{} " + (floor.exact() ? operator : inexact) + " {}", value, scale.parameter(floor.key(), value)));
    }
}
