package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.QueryField;
import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.livedata.internal.table.Conditions;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;
import org.xwiki.livedata.LiveDataQuery;

/** A Live Data query as xapp's. People filter and sort by what they see, so lists and references go by their labels. */
@Component(roles = SourceQuery.class)
@Singleton
public class SourceQuery {
    /** Of a multiple reference's values, a filter looks for this many. */
    private static final int MOST_KEYS = 1_000;

    private static final String EQUALS = "equals";

    @Inject
    private XAppManager manager;

    @Inject
    private Labels labels;

    ItemQuery of(SourceTable table, LiveDataQuery asked) {
        Filter filter = table.fixed();
        for (LiveDataQuery.Filter each : Objects.requireNonNullElse(asked.getFilters(),
            List.<LiveDataQuery.Filter>of())) {
            List<Filter> parts = each.getConstraints().stream().filter(SourceQuery::isSet)
                .map(constraint -> condition(column(table, each.getProperty()), constraint)).toList();
            if (!parts.isEmpty()) {
                filter = filter.and(each.isMatchAll() ? new Filter.All(parts) : new Filter.Any(parts));
            }
        }
        Sort[] order = Stream.ofNullable(asked.getSort()).flatMap(List::stream)
            .filter(key -> StringUtils.isNotEmpty(key.getProperty()))
            .map(key -> new Sort(sortKey(table, key.getProperty()), key.isDescending())).toArray(Sort[]::new);
        ItemQuery query = ItemQuery.where(filter).orderBy(order).total(true)
            .offset((int) Math.min(Integer.MAX_VALUE, Objects.requireNonNullElse(asked.getOffset(), 0L)));
        return asked.getLimit() == null ? query : query.limit(asked.getLimit());
    }

    private static boolean isSet(LiveDataQuery.Constraint constraint) {
        return "empty".equals(constraint.getOperator()) || !Objects.toString(constraint.getValue(), "").isEmpty();
    }

    private static TableColumn column(SourceTable table, String property) {
        return table.column(property).orElseThrow(() -> Errors.badRequest("The column " + Errors.quote(property)
            + " has no value to filter or sort by"));
    }

    private static String sortKey(SourceTable table, String property) {
        if (property.equals(SourceTable.ID)) {
            return DocKey.REFERENCE.fullName();
        }
        TableColumn column = column(table, property);
        return column.field() instanceof ListField && column.id().equals(property) ? property + ":label" : property;
    }

    private Filter condition(TableColumn column, LiveDataQuery.Constraint constraint) {
        String text = Objects.toString(constraint.getValue(), "");
        String operator = StringUtils.defaultIfEmpty(constraint.getOperator(), switch (column.type()) {
            case STRING, TEXT, REFERENCE -> "contains";
            default -> EQUALS;
        });
        if (!(column.field() instanceof ListField field) || operator.equals("empty")) {
            return Conditions.of(column, operator, text);
        }
        Filter byKey = Conditions.of(column, EQUALS, text);
        if (field instanceof ReferenceField && !field.isMultiple()) {
            return byKey.or(Conditions.text(ItemQuery.field(column.id() + ":label"), operator, text));
        }
        if (operator.equals(EQUALS) && field instanceof EnumField list && list.labels().containsKey(text)) {
            return byKey;
        }
        List<String> keys = offered(column, text).entrySet().stream()
            .filter(each -> Conditions.matches(each.getValue(), operator, text)).map(Map.Entry::getKey).toList();
        QueryField keyed = ItemQuery.field(column.id());
        return keys.isEmpty() ? byKey : byKey.or(field.isMultiple() ? keyed.hasAny(keys) : keyed.in(keys));
    }

    /** Labels by key: all those of a static list, and those of a reference that hold the text. */
    Map<String, String> offered(TableColumn column, String text) {
        App app = column.operand().app();
        if (column.field() instanceof EnumField list) {
            return labels.ofKeys(app, list);
        }
        Map<String, String> offered = new LinkedHashMap<>();
        manager.getApp(app.id()).getValues(column.field().name(), Map.of("text", text, "limit", MOST_KEYS))
            .forEach(each -> offered.put((String) each.get("value"), (String) each.get("label")));
        return offered;
    }
}
