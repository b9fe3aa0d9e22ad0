package org.xwiki.contrib.xapp.internal.bulk.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.bulk.job.Lookups;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.filter.QueryOptions;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.QueryResolver;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.visibility.Viewers;

/** Turns listings into files. */
@Component(roles = Exports.class)
@Singleton
public class Exports {
    @Inject
    private QueryResolver resolver;

    @Inject
    private Listing listing;

    @Inject
    private QueryRuns runs;

    @Inject
    private Lookups lookups;

    @Inject
    private Catalog catalog;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public Export of(App app, Map<String, ?> given) {
        Options options = QueryOptions.Of.EXPORT.read(given);
        Format format = Objects.requireNonNullElse(Format.of(options), Format.CSV);
        ItemQuery query = QueryOptions.parse(app, options, configuration);
        ResolvedQuery resolved = resolver.resolve(app, query);
        List<String> names = query.chosenProperties().map(chosen -> chosen.stream().map(Terms::unquote).distinct())
            .orElseGet(() -> app.readableFields().stream().map(Field::name)).toList();

        List<Operand> operands = names.stream().map(name -> operand(resolved, name)).toList();
        List<ExportColumn> columns = new ArrayList<>(List.of(ExportColumn.ID));
        for (int i = 0; i < names.size(); i++) {
            columns.add(ExportColumn.of(names.get(i), operands.get(i), labels(operands.get(i), query.hasLabels())));
        }
        return new ExportFile(format, catalog.title(app), columns, app.context().zone(),
            listing.each(resolved, query, operands));
    }

    /** Values are read off items, so the app's own need not be such that a query could name them. */
    private static Operand operand(ResolvedQuery query, String name) {
        App app = query.app();
        Field field = app.fields().get(name);
        if (field != null || DocKey.named(name).isPresent()) {
            return new Operand(name, List.of(), app,
                field != null ? Column.of(field) : DocKey.named(name).orElseThrow().column(), field, null);
        }
        Operand operand = query.names().operand(app, name);
        if (operand.suffix() == Suffix.NATURAL
            || operand.field() == null && !operand.isClosed() && DocKey.named(operand.column().name()).isEmpty()) {
            throw Errors.badRequest("An export cannot have the column " + Errors.quote(name)
                + "; it takes fields and paths, and any suffix but natural");
        }
        return operand;
    }

    /** Null for a column that is not to show labels. They are read once, when the first row is written. */
    private Supplier<Map<String, String>> labels(Operand operand, boolean inPlaceOfKeys) {
        if (!(operand.field() instanceof ListField field)
            || !operand.needsLabels() && !(inPlaceOfKeys && operand.suffix() == null)) {
            return null;
        }
        Viewers viewers = runs.viewers();
        AtomicReference<Map<String, String>> read = new AtomicReference<>();
        return () -> read.updateAndGet(known -> {
            if (known != null) {
                return known;
            }
            return runs.run(viewers, run -> operand.needsLabels() ? run.allLabels(operand.app(), field)
                : lookups.readBack(field, run.offered(operand.app(), field)));
        });
    }
}
