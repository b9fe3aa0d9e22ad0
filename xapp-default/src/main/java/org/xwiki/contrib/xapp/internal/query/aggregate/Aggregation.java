package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.query.filter.Names;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Columns;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.query.paging.Matches;

/** Has the database group and sum the matches of a filter. */
public final class Aggregation {
    /** Each term may be a join, and MariaDB takes 61. */
    private static final int MOST_MEASURES = 40;

    /** Where the database's groups are merged, it may give this many times more than the result can have. */
    private static final int MOST_MERGED = 30;

    private static final String OUT_OF_RANGE = "22003";

    private final Source source;
    private final List<Grouping> groupings = new ArrayList<>();
    private final List<Measure> measures;
    private final int mostGroups;

    public Aggregation(Columns columns, Options options, ConfigurationSource configuration) {
        source = columns.source();
        mostGroups = Limit.GROUPS.get(configuration);
        List<String> terms = Names.terms(options, "groupBy").stream().distinct().toList();
        Limit.SORT_KEYS.check(configuration, terms.size(), "terms in groupBy");
        terms.forEach(term -> groupings.add(Grouping.of(term, columns, groupings.size())));
        List<String> selected = Names.terms(options, "select").stream().distinct().toList();
        if (selected.size() > MOST_MEASURES) {
            throw Errors.badRequest("The limit is " + MOST_MEASURES + " terms in select");
        }
        measures = (selected.isEmpty() ? List.of("count") : selected).stream()
            .map(term -> Measure.of(term, columns)).toList();
        if (measures.stream().anyMatch(measure -> terms.contains(measure.term()))) {
            throw Errors.badRequest("A row cannot have one key twice: put the field's name in backticks in groupBy");
        }
    }

    /** The rows, by group with empty values last. With no {@code groupBy} there is exactly one. */
    public List<Map<String, Object>> of(Matches matches) {
        Groups groups = new Groups(groupings, measures, source.app().context().zone(), mostGroups);
        boolean merged = groupings.stream().anyMatch(each -> each.unit() != null || each.column().separator() != null);
        int limit = (int) Math.min(Integer.MAX_VALUE, (long) mostGroups * (merged ? MOST_MERGED : 1) + 2);
        matches.forEachCondition(condition -> {
            List<Object[]> rows = read(matches, statement(condition, false), limit);
            if (!rows.stream().allMatch(groups::isWhole)) {
                rows = read(matches, statement(condition, true), limit);
            }
            if (rows.size() == limit) {
                throw groups.tooMany();
            }
            rows.forEach(groups::add);
        });
        return groups.rows();
    }

    private static List<Object[]> read(Matches matches, Hql statement, int limit) {
        try {
            return matches.planned(() -> statement.rows(matches.database(), 0, limit));
        } catch (RuntimeException e) {
            SQLException cause = ExceptionUtils.throwableOfType(e, SQLException.class);
            throw cause != null && OUT_OF_RANGE.equals(cause.getSQLState()) ? Measure.overflow() : e;
        }
    }

    private Hql statement(Hql condition, boolean byInstant) {
        List<Hql> columns = new ArrayList<>();
        List<Hql> joins = new ArrayList<>();
        List<Hql> conditions = new ArrayList<>(List.of(condition));
        List<Hql> grouped = new ArrayList<>();
        for (Grouping grouping : groupings) {
            columns.add(grouping.selected());
            joins.add(grouping.join());
            conditions.add(grouping.condition(source.dialect()));
            grouped.addAll(grouping.grouped(source, byInstant));
        }
        Map<String, Hql> aliases = new HashMap<>();
        for (Measure measure : measures) {
            Column column = measure.column();
            if (column != null && column.isProperty() && !aliases.containsKey(column.name())) {
                Hql alias = Hql.of("a" + aliases.size());
                aliases.put(column.name(), alias);
                joins.add(Hql.of("left join {} {} on {} and {}", column.entity(), alias, column.belongs(alias),
                    column.scale().present(column.raw(alias))));
            }
            columns.add(measure.selected(column == null ? null : aliases.get(column.name())));
        }
        Hql select = source.select(Hql.join(", ", columns), Hql.join(" ", joins), Hql.all(conditions));
        return grouped.isEmpty() ? select : Hql.of("{} group by {}", select, Hql.join(", ", grouped));
    }
}
