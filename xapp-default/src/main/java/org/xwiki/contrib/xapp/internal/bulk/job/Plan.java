package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;
import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.Conventions;
import org.xwiki.contrib.xapp.internal.bulk.table.FileOptions;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;

/**
 * What the caller asks of an import.
 *
 * @param key the field that rows are matched by, or null
 */
record Plan(App app, boolean dryRun, boolean skipInvalid, Field key, Columns columns, Conventions conventions,
    FileOptions file) {

    static Plan of(App app, Map<String, ?> given, Function<Field, String> labels) {
        Options options = new Options(given, "format", "dryRun", "skipInvalid", "key", "columns", "headerRow",
            "dateFormat", "locale", "encoding", "sheet");
        String key = options.text("key");
        return new Plan(app, options.flag("dryRun"), options.flag("skipInvalid"),
            key == null || key.equals(Columns.ID) ? null : app.field(key),
            new Columns(app, options.map("columns"), labels), new Conventions(options), FileOptions.of(options));
    }

    /** Whether a row's outcome can depend on those above it, so that they must be checked and written in order. */
    boolean isOrdered() {
        return isOrdered(app);
    }

    static boolean isOrdered(App app) {
        return app.definition().linksItems() || app.fields().values().stream().anyMatch(field ->
            app.definition().of(field).needsTarget() && field instanceof ReferenceField list
                && list.targetClass().filter(app.classPage()::equals).isPresent());
    }
}
