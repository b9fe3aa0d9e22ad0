package org.xwiki.contrib.xapp.internal.query.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Items in XWiki's own tables: an object with a row for each property, or for {@code @pages} a page. */
public class ObjectTable implements ItemTable {
    private final App app;

    private final From from;

    private final Sql id;

    private final Sql page;

    private final Sql number;

    /** Whether the items are outer-joined, so that a row may have none. */
    private final boolean optional;

    /** The alias of the page's row, once something needs it. */
    private Sql document;

    protected ObjectTable(App app, From from, Sql alias, String id, String page, String number, boolean optional) {
        this.app = app;
        this.from = from;
        this.id = Sql.of("{}." + id, alias);
        this.page = Sql.of("{}." + page, alias);
        this.number = Sql.of("{}." + number, alias);
        this.optional = optional;
    }

    /** Adds every item of an app to a select, whoever may view it. */
    static ItemTable addTo(From from, App app) {
        Sql alias = from.statement().alias("o");
        ObjectTable table = open(from, app, alias);
        from.where(app.isPages() ? Sql.of("{} = 0", table.number)
            : Sql.all(table.dialect().in(Sql.of("{}.xwo_classname", alias), List.of(app.className())),
                table.dialect().in(table.page, app.templateNames()).negate()));
        return table;
    }

    /** With no other condition, so that the database has no other index to try. */
    static ItemTable withIds(From from, App app, long[] ids) {
        ObjectTable table = open(from, app, from.statement().alias("o"));
        from.where(table.dialect().among(table.id, ids));
        return table;
    }

    private static ObjectTable open(From from, App app, Sql alias) {
        from.add(Sql.of(app.isPages() ? "xwikidoc {}" : "xwikiobjects {}", alias));
        if (!app.isPages()) {
            return new ObjectTable(app, from, alias, "xwo_id", "xwo_name", "xwo_number", false);
        }
        // A constant for the number would be read as the number of a column in "order by".
        ObjectTable pages = new ObjectTable(app, from, alias, "xwd_id", "xwd_fullname", "xwd_translation", false);
        pages.document = alias;
        return pages;
    }

    /** The items that an outer-joined table names in its columns {@code item_id}, {@code item_page}… */
    static ItemTable namedBy(From from, App app, Sql alias) {
        return new ObjectTable(app, from, alias, "item_id", "item_page", "item_number", true);
    }

    /** Every object of the wiki, for code that knows a class by its name alone. It has no {@link #app}. */
    public static ItemTable ofNoApp(Dialect dialect, Sql alias) {
        From from = Statement.relationless(dialect, ItemSource.OBJECTS).newFrom().add(Sql.of("xwikiobjects {}", alias));
        return new ObjectTable(null, from, alias, "xwo_id", "xwo_name", "xwo_number", false);
    }

    @Override
    public App app() {
        return app;
    }

    @Override
    public From from() {
        return from;
    }

    @Override
    public Sql id() {
        return id;
    }

    @Override
    public Sql page() {
        return page;
    }

    @Override
    public Sql number() {
        return number;
    }

    @Override
    public Sql ofPage(String column) {
        if (document == null) {
            document = statement().alias("d");
            Sql table = Sql.of("xwikidoc {}", document);
            Sql isItsPage = Sql.all(dialect().same(Sql.of("{}.xwd_fullname", document), page),
                Sql.of("{}.xwd_translation = 0", document));
            if (optional) {
                from.leftJoin(table, isItsPage);
            } else {
                from.add(table).where(isItsPage);
            }
        }
        return Sql.of("{}." + column, document);
    }

    @Override
    public Sql stored(Column column) {
        if (!column.isProperty()) {
            Sql value = column.computed().apply(this);
            return column.type() == ValueType.TEXT
                ? Sql.of("(case when {} then {} end)", column.type().present(value), value) : value;
        }
        return column.storage() == Storage.DB_LIST ? leftJoin(column)
            : from.once(List.of(this, column.name()), Sql.class, () -> leftJoin(column));
    }

    private Sql leftJoin(Column column) {
        PropertyRow row = row(column.storage());
        Sql wanted = Sql.all(row.belongsTo(id, column.name()), column.type().present(column.shown(row.value())));
        if (column.storage() == Storage.DB_LIST) {
            PropertyRow twin = row(Storage.DB_LIST);
            wanted = Sql.of("{} and not exists (select 1 from {} where {} and {} and {} < {})", wanted, twin.table(),
                twin.belongsTo(row.owner(), column.name()), dialect().same(twin.value(), row.value()), twin.place(),
                row.place());
        }
        from.leftJoin(row.table(), wanted);
        return row.value();
    }

    @Override
    public Sql storedIn(Column column, From into) {
        if (!column.isProperty()) {
            return column.computed().apply(this);
        }
        PropertyRow row = row(column.storage());
        into.add(row.table()).where(row.belongsTo(id, column.name()));
        return row.value();
    }

    @Override
    public Sql hasRules() {
        return Sql.of("exists (select 1 from xwikiobjects r where r.xwo_name = {} and r.xwo_classname = {})", page,
            KnownClasses.PAGE_RIGHTS);
    }

    /** One test for each table, however many of the fields it holds. */
    @Override
    public Sql hasWord(List<Column> columns, String word) {
        UnaryOperator<Sql> test = text -> dialect().likeIgnoringCase(text, Dialect.containing(word));
        List<Sql> places = new ArrayList<>();
        Map<Storage, List<String>> names = new TreeMap<>();
        for (Column column : columns) {
            if (column.isProperty()) {
                names.computeIfAbsent(column.storage(), storage -> new ArrayList<>()).add(column.name());
            } else {
                places.add(test(column, test));
            }
        }
        names.forEach((storage, fields) -> {
            PropertyRow row = row(storage);
            places.add(statement().newFrom().add(row.table()).exists(
                Sql.all(Sql.of("{} = {}", row.owner(), id), Sql.in(row.name(), fields), test.apply(row.value()))));
        });
        return Sql.any(places);
    }

    private PropertyRow row(Storage storage) {
        return new PropertyRow(storage, statement().alias("p"));
    }
}
