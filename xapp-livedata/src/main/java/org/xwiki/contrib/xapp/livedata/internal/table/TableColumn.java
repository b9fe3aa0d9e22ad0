package org.xwiki.contrib.xapp.livedata.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A column whose values an item holds: a field, a {@code doc} key, or a path to one.
 *
 * @param id as the table names it
 */
public record TableColumn(String id, Operand operand) {
    /** A field or a {@code doc} key of the app itself; empty if it has none of that name. */
    public static Optional<TableColumn> own(App app, String name) {
        Field field = app.fields().get(name);
        Optional<Column> column = field == null ? DocKey.named(name).map(DocKey::column)
            : Optional.of(field).filter(Field::isReadable).map(Column::of);
        return column.map(found -> new TableColumn(name, new Operand(name, List.of(), app, found, field, null)));
    }

    /** Null for a {@code doc} key, and for what a suffix makes of a field. */
    public Field field() {
        return operand.suffix() == null ? operand.field() : null;
    }

    /** What the values are. */
    public FieldType type() {
        if (operand.suffix() != null || operand.isClosed()) {
            return FieldType.STRING;
        }
        return field() != null ? field().type() : switch (operand.column().type()) {
            case TEXT -> FieldType.STRING;
            case TIME -> FieldType.TIMESTAMP;
            case BOOLEAN -> FieldType.BOOLEAN;
            default -> FieldType.NUMBER;
        };
    }

    /** Whether a cell holds a list. */
    public boolean isMultiple() {
        return operand.column().multiple();
    }

    /** Whether it is that key, of the item or of a target. */
    public boolean is(DocKey key) {
        return operand.field() == null && operand.column().name().equals(key.fullName());
    }

    /** Whether it holds dates with no time. */
    public boolean isDay() {
        return field() instanceof TimestampField date && date.showsDaysOnly();
    }

    /** The item at the end of the path; empty if that is missing or hidden. */
    public Optional<Item> holder(Item item) {
        Optional<Item> holder = operand.isClosed() ? Optional.empty() : Optional.of(item);
        for (Step step : operand.path()) {
            holder = holder.flatMap(each -> each.getTarget(step.name()));
        }
        return holder;
    }

    /** Null if there is none. */
    public Object value(Item item) {
        Object value = holder(item).map(each -> each.get(operand.column().name())).orElse(null);
        return value instanceof List<?> keys && operand.suffix() != null
            ? keys.stream().map(key -> operand.apply(key, Map.of())).toList() : operand.apply(value, Map.of());
    }

    /** The labels of a list's or a reference's keys, in their order. */
    public List<String> labels(Item item) {
        return ListField.keys(holder(item).map(each -> (Map<?, ?>) each.getDoc().get(DocKey.LABELS))
            .map(labels -> labels.get(operand.column().name())).orElse(null));
    }

    /** The page that a key of this reference names, if its keys are pages. */
    public Optional<PageRef> target(String key, String wiki) {
        return field() instanceof ReferenceField reference
            ? PageKeys.of(reference, wiki).flatMap(pages -> pages.page(key)) : Optional.empty();
    }

    /** Makes a query read no more than these columns and {@code doc} keys need. */
    public static ItemQuery reading(ItemQuery query, Collection<TableColumn> columns, boolean files) {
        List<Operand> operands = columns.stream().map(TableColumn::operand).filter(each -> !each.isClosed()).toList();
        Stream<String> own = operands.stream().filter(each -> each.path().isEmpty()).map(each -> each.column().name());
        return query.labels(columns.stream().anyMatch(column -> column.field() instanceof ListField))
            .properties(Stream.concat(own, files ? Stream.of(DocKey.HAS_FILES.name()) : Stream.empty()).distinct()
                .toArray(String[]::new))
            .expand(operands.stream().filter(each -> !each.path().isEmpty()).map(each -> each.path().stream()
                .map(step -> Terms.quote(step.name())).collect(Collectors.joining("."))).distinct()
                .toArray(String[]::new));
    }
}
