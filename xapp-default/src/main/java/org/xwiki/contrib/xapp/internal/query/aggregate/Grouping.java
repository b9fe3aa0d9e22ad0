package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.query.filter.Names;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Dialect;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Scale;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * One term of {@code groupBy}. The database may group more finely than was asked, and its groups are then merged: it
 * sees a joined list as one text, and dates in the server's time zone rather than the wiki's.
 *
 * @param unit that of a date's buckets, or null to group by the value itself
 */
record Grouping(String term, Column column, ChronoUnit unit, Hql alias) {
    private static final Pattern BUCKETS = Pattern.compile("(?s)(.+):(\\p{L}+)");
    private static final Map<String, ChronoUnit> UNITS =
        Map.of("year", ChronoUnit.YEARS, "month", ChronoUnit.MONTHS, "day", ChronoUnit.DAYS);
    private static final List<String> PARTS = List.of("year", "month", "day", "hour");
    private static final List<ChronoUnit> GRAINS =
        List.of(ChronoUnit.YEARS, ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.HOURS);

    static Grouping of(String term, Columns columns, int index) {
        Hql alias = Hql.of("g" + index);
        Matcher buckets = BUCKETS.matcher(term);
        if (columns.isField(term) || !buckets.matches()) {
            return new Grouping(term, columns.get(Names.unquote(term)), null, alias);
        }
        Column column = columns.get(Names.unquote(buckets.group(1)));
        if (column.scale() != Scale.TIME || !UNITS.containsKey(buckets.group(2))) {
            throw Errors.badRequest("Cannot group by " + Errors.quote(term)
                + ": only a date has buckets, and they are year, month and day");
        }
        return new Grouping(term, column, UNITS.get(buckets.group(2)), alias);
    }

    Hql join() {
        if (!column.isProperty()) {
            return Hql.NOTHING;
        }
        Hql row = Hql.of("left join {} {} on {}", column.entity(), alias, column.belongs(alias));
        if (column.storage() == Storage.DB_LIST) {
            return Hql.of("{} left join {}.list {} on length({}) > 0", row, alias, value(), value());
        }
        return Hql.of("{} and {}", row, column.scale().present(value()));
    }

    /** An item is in a member's group once, however often its list repeats the member. */
    Hql condition(Dialect dialect) {
        if (column.storage() != Storage.DB_LIST) {
            return Hql.TRUE;
        }
        return Hql.of("not exists (select 1 from DBStringListProperty p join p.list m where {} and {}"
            + " and index(m) < index({}))", column.belongs(Hql.of("p")), dialect.same(Hql.of("m"), value()), value());
    }

    private Hql value() {
        return column.storage() == Storage.DB_LIST ? Hql.of("{}m", alias) : column.raw(alias);
    }

    /** @param byInstant whether dates are grouped as finely as can be */
    List<Hql> grouped(Source source, boolean byInstant) {
        if (unit != null && !byInstant) {
            boolean sameZone = source.app().context().zone().getRules().equals(ZoneId.systemDefault().getRules());
            return PARTS.subList(0, GRAINS.indexOf(sameZone ? unit : ChronoUnit.HOURS) + 1).stream()
                .map(part -> Hql.of(part + "({})", value())).toList();
        }
        return column.scale() == Scale.TEXT ? List.of(value(), source.dialect().distinct(value())) : List.of(value());
    }

    /** Two columns: the group's least value and, for buckets, its greatest. */
    Hql selected() {
        Hql exact = column.scale().exact(value());
        return unit == null ? Hql.of("{}, count(*)", exact) : Hql.of("min({}), max({})", exact, exact);
    }

    /** The groups that a selected value is in. */
    List<Object> keys(Object selected, ZoneId zone) {
        Object key = column.scale().key(selected);
        if (key != null && unit != null) {
            LocalDate day = Instant.ofEpochMilli((Long) key).atZone(zone).toLocalDate();
            return List.of(switch (unit) {
                case YEARS -> (Object) (long) day.getYear();
                case MONTHS -> YearMonth.from(day).toString();
                default -> day.toString();
            });
        }
        if (key != null && column.separator() != null) {
            List<String> members = JoinedList.split((String) key, column.separator());
            return column.multiple() && !members.isEmpty() ? List.copyOf(new LinkedHashSet<>(members))
                : List.of(String.join(column.separator().toString(), members));
        }
        return Collections.singletonList(column.scale().shown(key));
    }
}
