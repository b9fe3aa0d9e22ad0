package org.xwiki.contrib.xapp.internal.bulk.export;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.bulk.table.Format;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.filter.Names;

/** Turns listings into files. */
@Component(roles = Exports.class)
@Singleton
public class Exports {
    @Inject
    private Listing listing;

    @Inject
    private Catalog catalog;

    public Export of(App app, Map<String, ?> given) {
        Options options = new Options(given, "format", "query", "params", "search", "order", "properties");
        Format format = Objects.requireNonNullElse(Format.of(options), Format.CSV);
        Map<String, Object> filter = given == null ? new HashMap<>() : Values.textKeys(given);
        filter.remove("format");
        Iterable<Item> items = listing.scan(app, filter);
        return new ItemFile(format, catalog.title(app), Column.of(app, Names.of(options, "properties")),
            app.context().zone(), items);
    }
}
