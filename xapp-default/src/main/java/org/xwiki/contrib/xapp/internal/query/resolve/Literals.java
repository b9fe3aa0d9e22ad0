package org.xwiki.contrib.xapp.internal.query.resolve;

import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.query.filter.QueryErrors;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/** Checks the values that a caller wrote against what they are compared with. */
public record Literals(FieldContext context, Moment moment) {
    /** What a literal stands for: text, a {@link Criterion.Span} for a period, or else as given. Null if empty. */
    Object read(Operand operand, Operator operator, Filter.Literal literal) {
        ValueType type = typeOf(operand);
        Object value = literal.value() instanceof Filter.Expression expression
            ? evaluate(expression, operand, literal.position()) : literal.value();
        boolean text = type == ValueType.TEXT;
        if (value == null || (text ? value.toString().isEmpty() : value.toString().isBlank())) {
            if (isOrdering(operator) && (value == null || !text)) {
                throw QueryErrors.at(literal.position(), "The operator " + operator + " needs a value to compare "
                    + Errors.quote(operand.name()) + " with");
            }
            return isOrdering(operator) ? "" : null;
        }
        if (operand.isClosed()) {
            return value;
        }
        if (text) {
            // What another object prints, such as a reference with its wiki, would match nothing in silence.
            if (!(value instanceof CharSequence || value instanceof Character || value instanceof Number
                || value instanceof Boolean)) {
                throw QueryErrors.at(literal.position(), "Expected text for " + Errors.quote(operand.name())
                    + ", got a " + value.getClass().getSimpleName());
            }
            checkText(value.toString(), "the value for " + Errors.quote(operand.name()), literal.position());
            return value.toString();
        }
        try {
            if (operand.period() != null) {
                return operand.period().span(value, context.zone());
            }
            type.floor(value, context.zone());
            return value;
        } catch (InvalidValue e) {
            throw QueryErrors.at(literal.position(), e.getMessage() + " for " + Errors.quote(operand.name()));
        }
    }

    /** The type that an operand's literals have. Text stands in where that is unknown, since it takes any. */
    static ValueType typeOf(Operand operand) {
        if (operand.isClosed()) {
            return ValueType.TEXT;
        }
        return operand.suffix() == Suffix.POSITION ? ValueType.LONG : operand.column().type();
    }

    static boolean isOrdering(Operator operator) {
        return EnumSet.range(Operator.LT, Operator.GTE).contains(operator);
    }

    private Object evaluate(Filter.Expression expression, Operand operand, int position) {
        Object value = moment.value(expression, context.zone(), position);
        boolean isDate = value instanceof Instant;
        if (!operand.isClosed() && typeOf(operand) != (isDate ? ValueType.TIME : ValueType.TEXT)) {
            throw QueryErrors.at(position, expression.text() + " is " + (isDate ? "a date" : "a user") + ", which "
                + Errors.quote(operand.name()) + " does not hold");
        }
        return value instanceof Instant time ? new Date(time.toEpochMilli()) : value;
    }

    void checkText(String text, String what, int position) {
        try {
            context.checkText(text, 0);
        } catch (InvalidValue e) {
            throw QueryErrors.at(position, e.getMessage() + ", so it cannot be in " + what);
        }
    }

    /** Those of some values that a column could hold: empty ones, and those of another type, could match nothing. */
    public static Set<Object> comparable(App app, Column column, Collection<?> values) {
        Literals literals = new Literals(app.context(), null);
        Operand operand = new Operand(column.name(), List.of(), app, column, null, null);
        Set<Object> kept = new LinkedHashSet<>();
        for (Object value : values) {
            try {
                kept.add(literals.read(operand, Operator.EQ, new Filter.Literal(value, Filter.NOWHERE)));
            } catch (XAppException e) {
                continue;
            }
        }
        kept.remove(null);
        return kept;
    }
}
