package org.xwiki.contrib.xapp.internal.query.aggregate;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/**
 * The keys of a relational list that fall into one group, as two with the same label do. The database has a row for
 * each member, so an item that holds both would count twice there.
 *
 * @param groups by key, a number that it shares with its twins
 */
record TwinKeys(Operand operand, Map<String, Integer> groups) {
    static boolean mayOccur(Operand operand) {
        return operand.suffix() != null && operand.column().multiple() && operand.column().separator() == null;
    }

    static TwinKeys among(Collection<String> keys, Operand operand, Map<String, String> labels) {
        Map<String, Integer> groups = new HashMap<>();
        for (List<String> twins : keys.stream()
            .collect(Collectors.groupingBy(key -> Optional.ofNullable(operand.apply(key, labels)))).values()) {
            if (twins.size() > 1) {
                int number = groups.size();
                twins.forEach(key -> groups.put(key, number));
            }
        }
        return new TwinKeys(operand, groups);
    }

    /** Holds for the row of a member unless its item also has a twin that sorts before it. */
    Sql isFirst(ItemTable table, Sql member) {
        if (groups.isEmpty()) {
            return Sql.TRUE;
        }
        Dialect dialect = table.dialect();
        Sql hasEarlier = Links.follow(table, operand.path()).test(operand.column(), other -> Sql.of(
            "{} < {} and {} = {}", dialect.ordered(other), dialect.ordered(member), group(other, dialect),
            group(member, dialect)));
        return Sql.of("({} is null or {} or {})", member, dialect.in(member, groups.keySet()).negate(),
            hasEarlier.negate());
    }

    private Sql group(Sql key, Dialect dialect) {
        return Sql.of("(case {} {} end)", dialect.distinct(key), Sql.join(" ", groups.entrySet().stream()
            .map(each -> Sql.of("when {} then " + each.getValue(), dialect.distinct(each.getKey()))).toList()));
    }
}
