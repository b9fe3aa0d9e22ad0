package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.bulk.cell.Totals;
import org.xwiki.contrib.xapp.internal.bulk.job.Uploads;
import org.xwiki.contrib.xapp.internal.bulk.table.FileOptions;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;
import org.xwiki.contrib.xapp.internal.definition.AppCreator;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Suggests the app that a spreadsheet would fit. It saves nothing, and never holds the file in memory. */
@Component(roles = Suggestions.class)
@Singleton
public class Suggestions {
    private static final int MOST_COLUMNS = 500;

    private static final String UNTITLED = "New app";

    @Inject
    private AppCreator creator;

    @Inject
    private Uploads uploads;

    @Inject
    private ReferenceGuesses references;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    public Map<String, Object> of(Object source, Map<String, ?> given) {
        Options options = new Options(given, "title", "format", "encoding", "sheet", "headerRow", "locale",
            "dateFormat", "empty");
        String title = StringUtils.defaultIfEmpty(Naming.label(Objects.toString(options.text("title"), "")), UNTITLED);
        String id = creator.freeId(StringUtils.defaultIfEmpty(Naming.joined(title), Naming.joined(UNTITLED)));
        try (TableFile file = uploads.take(source, FileOptions.of(options), null)) {
            Reading reading =
                new Reading(file.tableByShape(), options, FieldContext.of(wiki, database), new Warnings());
            Map<String, Object> found = file.describe(reading.table());
            file.warnOfEncoding(reading.warnings());
            warnOfLayout(reading, (List<?>) found.get("sheets"));
            return new Suggestion(reading, fields(reading)).toMap(id, title, found);
        } catch (FileProblem e) {
            throw new XAppException(ErrorCode.INVALID, e.getMessage()).withField("@file", e.code(), e.getMessage())
                .withDetail("row", e.row());
        } catch (IOException e) {
            throw Errors.of(e);
        }
    }

    private static void warnOfLayout(Reading reading, List<?> sheets) {
        if (sheets.size() > 1 && reading.options().get("sheet") == null) {
            reading.warnings().add("sheet", null, null, "Of " + sheets.size() + " sheets only the longest is read, "
                + Errors.quote(reading.table().sheetName()) + ". The option sheet names another");
        }
        Integer row = reading.table().headerRow();
        if (row != null && row != 1 && reading.options().get("headerRow") == null) {
            reading.warnings().add("header", null, null, (row == 0 ? "No row looks like a header"
                : "Row " + row + " is taken for the header, and what lies above it is left out")
                + ". The option headerRow names another");
        }
    }

    private List<SuggestedField> fields(Reading reading) throws IOException {
        List<ColumnProfile> columns = profiles(reading);
        Map<ColumnProfile, Kind> targets = references.find(reading.table(), columns);
        Set<String> names = new HashSet<>();
        List<SuggestedField> fields = new ArrayList<>();
        for (ColumnProfile column : columns) {
            String name = Naming.field(column.label(), column.index(), names);
            List<Kind> kinds = new ArrayList<>(column.kinds());
            Optional.ofNullable(targets.get(column)).ifPresent(kind -> {
                kinds.add(0, kind);
                reading.warnings().add("reference", null, name, "All of its values name items of the app "
                    + Errors.quote(kind.keys().get("app")) + ", so it is offered as a reference");
            });
            fields.add(new SuggestedField(column, name, kinds));
        }
        return fields;
    }

    /** Of the columns that have a header or hold something. */
    private static List<ColumnProfile> profiles(Reading reading) throws IOException {
        Map<Integer, ColumnProfile> columns = new TreeMap<>();
        Consumer<Row> widen = row -> row.filled().stream().filter(index -> !columns.containsKey(index))
            .forEach(index -> {
                if (columns.size() == MOST_COLUMNS) {
                    throw new XAppException(ErrorCode.TOO_LARGE,
                        "The limit is " + MOST_COLUMNS + " columns in a new app");
                }
                columns.put(index, new ColumnProfile(index, reading));
            });
        widen.accept(reading.table().header());
        reading.table().read(row -> {
            widen.accept(row);
            // The word Total would make text of a column of numbers. If the row is an item, the trial finds out.
            if (!Totals.isNamed(row)) {
                columns.values().forEach(column -> column.see(row));
            }
            return true;
        });
        return List.copyOf(columns.values());
    }
}
