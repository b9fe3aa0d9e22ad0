package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;

import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.Conventions;
import org.xwiki.contrib.xapp.internal.bulk.cell.EmptyWords;
import org.xwiki.contrib.xapp.internal.bulk.table.FileOptions;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;

/**
 * What the caller asks of an import.
 *
 * @param key the field that rows are matched by, or null
 */
record Plan(App app, boolean dryRun, boolean skipInvalid, Field key, boolean looseKey, Columns columns,
    Conventions conventions, EmptyWords empty, FileOptions file) {

    static Plan of(App app, Map<String, ?> given, Function<Field, String> labels) {
        Options options = new Options(given, "format", "dryRun", "skipInvalid", "key", "columns", "headerRow",
            "dateFormat", "locale", "encoding", "sheet", "empty", "looseKey");
        String key = options.text("key");
        return new Plan(app, options.flag("dryRun"), options.flag("skipInvalid"),
            key == null || key.equals(Columns.ID) ? null : app.field(key), options.flag("looseKey"),
            new Columns(app, options.map("columns"), labels), new Conventions(options),
            new EmptyWords(options.names("empty")), FileOptions.of(options));
    }

    /** Whether a second run of a file with these columns would know its rows again. */
    boolean recognizesRows(Set<String> names) {
        return key != null || names.contains(Columns.ID)
            || app.definition().unique().stream()
                .anyMatch(group -> group.stream().map(Field::name).allMatch(names::contains))
            || names.stream().map(app.definition().fields()::get)
                .anyMatch(rules -> rules != null && (rules.unique() || rules.sequence()));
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
