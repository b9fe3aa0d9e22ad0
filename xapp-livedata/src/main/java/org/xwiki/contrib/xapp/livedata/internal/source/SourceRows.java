package org.xwiki.contrib.xapp.livedata.internal.source;

import java.math.BigDecimal;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.contrib.xapp.livedata.internal.table.Html;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/** Items as Live Data's entries. Every value is text to the browser, but for files and multiple references. */
final class SourceRows {
    private final Map<String, Optional<TableColumn>> columns = new LinkedHashMap<>();

    private final Set<String> shownAsHtml;

    private final Display display;

    SourceRows(SourceTable table, List<String> properties, Display display) {
        this.display = display;
        shownAsHtml = table.shownAsHtml();
        (properties == null || properties.isEmpty() ? table.usualProperties() : properties)
            .forEach(property -> columns.put(property, table.column(property)));
    }

    ItemQuery reading(ItemQuery query) {
        return TableColumn.reading(query, columns.values().stream().flatMap(Optional::stream).toList(),
            Optional.empty().equals(columns.get(SourceTable.FILES)));
    }

    List<Map<String, Object>> of(List<Item> items) {
        BiPredicate<Right, PageRef> may = display.rights(items);
        return items.stream().map(item -> row(item, may)).toList();
    }

    private Map<String, Object> row(Item item, BiPredicate<Right, PageRef> may) {
        PageRef page = Display.page(item);
        Map<String, Object> row = new HashMap<>();
        row.put(SourceTable.ID, item.getId());
        row.put(DocKey.REFERENCE.fullName(), page.toString());
        columns.forEach((property, column) -> {
            if (column.isPresent()) {
                row.put(property, cell(column.get(), item));
            } else if (property.equals(SourceTable.FILES)) {
                row.put(property, Html.files(item));
            }
            // A cached table goes by the class as it was, and the field may have become plain text since.
            if (shownAsHtml.contains(property) && !Descriptors.isHtml(property, column)) {
                row.computeIfPresent(property, (same, text) -> Html.escape(text));
            }
        });
        // Last, since a field can have any of these names, and browsers follow the links unchecked.
        columns.forEach((property, column) -> row.compute(Descriptors.linkOf(property),
            (key, field) -> column.flatMap(found -> link(found, item)).orElse(null)));
        row.put(EntryKey.PROPERTY, EntryKey.of(item).toString());
        row.put(DocKey.URL.fullName(), item.getDoc().get(DocKey.URL.key()));
        row.put("doc.hasedit", may.test(Right.EDIT, page));
        row.put("doc.edit_url", display.url(page, "edit"));
        row.put("doc.hasdelete", may.test(Right.DELETE, page));
        row.put("doc.delete_url", display.url(page, "delete"));
        return row;
    }

    private Object cell(TableColumn column, Item item) {
        Object value = column.value(item);
        if (value == null) {
            return "";
        } else if (Descriptors.isTitle(column)) {
            // An edit starts from the cell's text, so a field must show what it holds.
            return column.field() != null && !"".equals(value) ? value
                : display.title(column.operand().app(), column.holder(item).orElseThrow());
        } else if (column.is(DocKey.AUTHOR) || column.is(DocKey.CREATOR)) {
            return display.userName((String) value);
        }
        return switch (column.type()) {
            case BOOLEAN -> value;
            case TIMESTAMP -> display.format(column).format(new Date((Long) value));
            // As text, since JavaScript would round a long number.
            case NUMBER -> new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
            case REFERENCE -> column.isMultiple() ? display.links(column, item) : String.join("", column.labels(item));
            case ENUM -> String.join(", ", column.labels(item));
            default -> value instanceof List<?> list ? StringUtils.join(list, ", ") : value.toString();
        };
    }

    private Optional<Object> link(TableColumn column, Item item) {
        if (Descriptors.isTitle(column)) {
            return column.holder(item).map(holder -> holder.getDoc().get(DocKey.URL.key()));
        }
        return column.value(item) instanceof String key && !key.isEmpty()
            ? column.target(key, display.wikiId()).map(page -> display.url(page, "view")) : Optional.empty();
    }
}
