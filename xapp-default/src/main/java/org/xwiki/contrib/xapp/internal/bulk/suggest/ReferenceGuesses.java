package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.TechnicalClasses;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.Totals;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.Listing;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Finds the columns whose values all name items of another app, of those that the caller may view. */
@Component(roles = ReferenceGuesses.class)
@Singleton
public class ReferenceGuesses {
    private static final int AT_A_TIME = 200;

    private static final String PAGE = DocKey.REFERENCE.fullName();

    @Inject
    private Database database;

    @Inject
    private Catalog catalog;

    @Inject
    private TechnicalClasses technicalClasses;

    @Inject
    private Listing listing;

    /**
     * One way to name an app's items.
     *
     * @param key what a query calls it
     * @param value what that holds for the text of a cell
     */
    private record Way(App app, String key, UnaryOperator<String> value) {
        Kind kind() {
            Kind kind = Kind.of("type", "Reference", "app", app.id(), "mustExist", true);
            return app.fields().containsKey(key) ? kind.with("keyField", key) : kind;
        }
    }

    Map<ColumnProfile, Kind> find(Table table, List<ColumnProfile> columns) throws IOException {
        Map<ColumnProfile, String> samples = new LinkedHashMap<>();
        columns.forEach(column -> column.sampleOfNames().filter(text -> text.indexOf(0) < 0)
            .filter(any -> samples.size() < AT_A_TIME).ifPresent(text -> samples.put(column, text)));
        Map<ColumnProfile, Kind> found = new HashMap<>();
        for (Way way : apps(columns, List.copyOf(samples.values())).stream().flatMap(this::ways).toList()) {
            Set<String> named = named(way, samples.values());
            for (Map.Entry<ColumnProfile, String> each : samples.entrySet()) {
                if (named.contains(each.getValue()) && !found.containsKey(each.getKey())
                    && refers(way, table, each.getKey(), each.getKey() == columns.get(0))) {
                    found.put(each.getKey(), way.kind());
                }
            }
        }
        return found;
    }

    /** An app with all of the file's columns was made from such a file, and is no target of it. */
    private List<App> apps(List<ColumnProfile> columns, List<String> samples) {
        List<App> apps = classesWith(samples).stream().flatMap(name -> PageRef.tryParse(name).stream())
            .flatMap(page -> catalog.ofClass(page).stream()).filter(app -> !app.customMapped() && catalog.mayView(app))
            .toList();
        Set<String> technical = technicalClasses.among(apps);
        return apps.stream().filter(app -> !technical.contains(app.id()) && (columns.size() == 1 || !columns.stream()
            .map(ColumnProfile::header).allMatch(new Columns(app, Map.of(), Field::label)::isHeader))).toList();
    }

    /** The classes that any of the texts could name an object of, whoever asks, so that not every app is queried. */
    private Set<String> classesWith(List<String> texts) {
        Set<String> classes = new TreeSet<>();
        if (!texts.isEmpty()) {
            Function<String, Sql> among = column -> Dialect.of(database).in(Sql.of(column), texts);
            String onPages = "xwikidoc d where d.xwd_fullname = o.xwo_name and {}";
            Stream.of(Sql.of(onPages, among.apply("d.xwd_title")), Sql.of(onPages, among.apply("d.xwd_fullname")),
                Sql.of(onPages, among.apply("d.xwd_name")),
                Sql.of("xwikispace s, " + onPages + " and d.xwd_web = s.xws_reference", among.apply("s.xws_name")),
                Sql.of("xwikistrings v where v.xws_id = o.xwo_id and {}", among.apply("v.xws_value")))
                .forEach(from -> Sql.of("select distinct o.xwo_classname from xwikiobjects o, {}", from).rows(database)
                    .forEach(row -> classes.add((String) row[0])));
        }
        return classes;
    }

    private Stream<Way> ways(App app) {
        // An import takes an id that has a dot for a page's reference. The shortest ids would match by chance.
        return Stream.concat(Stream.of(new Way(app, "doc.title", text -> text),
            new Way(app, PAGE, text -> text.contains(".") || text.length() < 3 ? text
                : app.layout().entry(text).toString())),
            app.readableFields().stream().filter(field -> field.type() == FieldType.STRING && !field.isEmail()
                && field.pageProperty() == null && app.definition().of(field).unique())
                .map(field -> new Way(app, field.name(), text -> text)));
    }

    /** Those of the texts that name exactly one item. */
    private Set<String> named(Way way, Collection<String> texts) {
        ItemQuery query = ItemQuery.where(ItemQuery.field(way.key()).in(texts.stream().map(way.value()).toList()))
            .properties(way.app().fields().containsKey(way.key()) ? new String[] {way.key()} : new String[0]);
        Map<Object, Long> counts = StreamSupport.stream(listing.each(way.app(), query).spliterator(), false)
            .limit(2L * AT_A_TIME).collect(Collectors.groupingBy(item -> item.get(way.key()), Collectors.counting()));
        return texts.stream().filter(text -> counts.getOrDefault(way.value().apply(text), 0L) == 1)
            .collect(Collectors.toSet());
    }

    /** @param first whether it is the first column, which with no repeats holds the rows' own names */
    private boolean refers(Way way, Table table, ColumnProfile column, boolean first) throws IOException {
        AtomicInteger cells = new AtomicInteger();
        Set<String> known = new HashSet<>();
        Set<String> unknown = new HashSet<>();
        BooleanSupplier lookUp = () -> {
            known.addAll(unknown.isEmpty() || unknown.toString().indexOf(0) >= 0 ? Set.of() : named(way, unknown));
            unknown.removeIf(known::contains);
            return unknown.isEmpty();
        };
        table.read(row -> {
            Object cell = row.cell(column.index());
            if (!Row.isBlank(cell) && !column.isEmptyWord(cell) && !Totals.isNamed(row)) {
                cells.incrementAndGet();
                Stream.of(cell.toString()).filter(text -> !known.contains(text)).forEach(unknown::add);
            }
            return unknown.size() < AT_A_TIME || lookUp.getAsBoolean();
        });
        String appWords = Naming.words(way.app().id());
        return lookUp.getAsBoolean() && (!first || known.size() < cells.get()
            || Stream.of(column.words().split(" ")).anyMatch(word -> word.length() > 2 && appWords.contains(word)));
    }
}
