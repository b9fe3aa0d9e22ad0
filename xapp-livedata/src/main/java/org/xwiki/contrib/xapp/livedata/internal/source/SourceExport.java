package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.livedata.LiveDataQuery;

/** What a Live Data table shows, on all of its pages, as a file. */
public record SourceExport(SourceTables tables, SourceQuery queries) {
    /** Files and actions are left out, since an export has no such columns. */
    public Export of(LiveDataQuery shown, String format) {
        if (shown == null || shown.getSource() == null) {
            throw Errors.badRequest("The table's query names no source");
        }
        SourceTable table = tables.open(shown.getSource().getParameters());
        ItemQuery query = queries.of(table, shown);
        return table.application().exportItems(Map.of("format", format, "labels", true, "query", query.filter(),
            "order", query.order().stream().map(sort -> sort.key() + (sort.descending() ? " desc" : "")).toList(),
            "properties", Objects.requireNonNullElseGet(shown.getProperties(), table::usualProperties).stream()
                .filter(property -> table.column(property).isPresent()).toList()));
    }
}
