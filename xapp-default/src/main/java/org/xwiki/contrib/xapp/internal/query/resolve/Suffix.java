package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;

/** What can follow a field's name and a colon. */
public enum Suffix {
    YEAR(Period.YEAR), QUARTER(Period.QUARTER), MONTH(Period.MONTH), WEEK(Period.WEEK), DAY(Period.DAY),
    LABEL(null), POSITION(null), NATURAL(null);

    private final Period period;

    Suffix(Period period) {
        this.period = period;
    }

    static Optional<Suffix> named(String name) {
        return Stream.of(values()).filter(suffix -> suffix.toString().equals(name)).findFirst();
    }

    /** Null for a suffix that is not on dates. */
    public Period period() {
        return period;
    }

    /**
     * What a column must be to take this suffix, if it is not.
     *
     * @param field null for a {@code doc.} key
     */
    Optional<String> unmetNeed(Column column, Field field) {
        return Optional.ofNullable(switch (this) {
            case LABEL -> field instanceof ListField ? null : "only a list or a reference has labels";
            case POSITION -> field instanceof EnumField ? null : "only a static list has positions";
            case NATURAL -> column.type() == ValueType.TEXT ? null : "only text has a natural order";
            default -> column.type() == ValueType.TIME ? null : "only a date has a " + this;
        });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
