package org.xwiki.contrib.xapp.internal.query.sql;

import java.sql.Timestamp;
import java.util.Date;
import java.util.List;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageObject;

/**
 * One item whose values are given rather than stored, such as a former version or a deleted item. A filter is then
 * the same SQL as ever, and so has the same meaning.
 */
public final class GivenTable implements ItemTable {
    private final App app;

    private final From from;

    private final long id;

    private final PageInfo info;

    private final PageObject object;

    /** @param id the one that the database gives, or gave, the item */
    public GivenTable(Statement statement, App app, long id, PageInfo info, PageObject object) {
        this.app = app;
        this.from = statement.newFrom();
        this.id = id;
        this.info = info;
        this.object = object;
        addOneRow(from);
    }

    /** The only way to write such a table that all the databases share. */
    private void addOneRow(From into) {
        into.add(Sql.of("{} {}", oneRow(), statement().alias("g")));
    }

    private static Sql oneRow() {
        return Sql.of("(select count(*) as n from xwikidoc where 1 = 0)");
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
        return literal(ValueType.LONG, id);
    }

    @Override
    public Sql page() {
        return literal(ValueType.TEXT, info.reference().toString());
    }

    @Override
    public Sql number() {
        return literal(ValueType.INTEGER, object.number());
    }

    @Override
    public Sql ofPage(String column) {
        return switch (column) {
            case "xwd_title" -> literal(ValueType.TEXT, info.title());
            case "xwd_content" -> literal(ValueType.TEXT, info.content());
            case "xwd_version" -> literal(ValueType.TEXT, info.version());
            case "xwd_author", "xwd_original_metadata_author" -> literal(ValueType.TEXT, info.author());
            case "xwd_creator" -> literal(ValueType.TEXT, info.creator());
            case "xwd_name" -> literal(ValueType.TEXT, info.reference().name());
            case "xwd_date" -> literal(ValueType.TIME, new Date(info.date()));
            case "xwd_creation_date" -> literal(ValueType.TIME, new Date(info.creationDate()));
            case "xwd_hidden" -> Sql.of(String.valueOf(info.hidden()));
            default -> Sql.of("(select " + column + " from xwikidoc where xwd_translation = 0 and {})",
                dialect().in(Sql.of("xwd_fullname"), List.of(info.reference().toString())));
        };
    }

    @Override
    public Sql stored(Column column) {
        Sql value = column.isProperty() ? literal(column.type(), values(column).stream().findFirst().orElse(null))
            : column.computed().apply(this);
        return Sql.of("(case when {} then {} end)", column.type().present(column.shown(value)), value);
    }

    @Override
    public Sql storedIn(Column column, From into) {
        if (!column.isProperty()) {
            return column.computed().apply(this);
        }
        List<?> values = values(column);
        if (values.size() < 2) {
            addOneRow(into.where(values.isEmpty() ? Sql.FALSE : Sql.TRUE));
            return literal(column.type(), values.isEmpty() ? null : values.get(0));
        }
        Sql alias = statement().alias("m");
        into.add(Sql.of("({}) {}", Sql.join(" union all ", values.stream().map(member -> Sql.of(
            "select {} as given from {} {}", literal(column.type(), member), oneRow(), statement().alias("g")))
            .toList()), alias));
        return Sql.of("{}.given", alias);
    }

    /** What the property's table would hold; nothing for a value of a former type. */
    private List<?> values(Column column) {
        Object value = object.values().get(column.name());
        return switch (column.storage()) {
            case DB_LIST -> value instanceof List<?> members ? members : List.of();
            case STRING_LIST -> value instanceof List<?> members
                ? List.of(JoinedList.join(members.stream().map(String::valueOf).toList(), '|')) : List.of();
            case STRING, LARGE_STRING -> value instanceof String ? List.of(value) : List.of();
            case DATE -> value instanceof Date ? List.of(value) : List.of();
            default -> value instanceof Number ? List.of(value) : List.of();
        };
    }

    /** With its type, which the database could not always infer. */
    private Sql literal(ValueType type, Object value) {
        Database.Kind kind = dialect().kind();
        boolean maria = kind == Database.Kind.MARIADB;
        Object bound = value instanceof Date date ? new Timestamp(date.getTime())
            : value instanceof Float fraction ? (Object) fraction.doubleValue() : value;
        // No item shows these, and not every driver takes them.
        boolean empty = bound == null || bound instanceof Double number && !Double.isFinite(number);
        return Sql.of(switch (type) {
            case TEXT -> maria ? "(cast({} as char character set utf8mb4) collate utf8mb4_bin)"
                : "cast({} as " + dialect().longText() + ")";
            case BOOLEAN, INTEGER -> maria ? "cast({} as signed)" : "cast({} as integer)";
            case LONG -> maria ? "cast({} as signed)" : "cast({} as bigint)";
            case FLOAT, DOUBLE -> maria ? "cast({} as double)" : "cast({} as double precision)";
            case TIME -> maria ? "cast({} as datetime(3))" : "cast({} as timestamp)";
        }, empty ? Sql.of("null") : bound);
    }

    @Override
    public Sql hasWord(List<Column> columns, String word) {
        return Sql.any(columns.stream()
            .map(column -> test(column, text -> dialect().likeIgnoringCase(text, Dialect.containing(word)))).toList());
    }

    @Override
    public Sql hasRules() {
        return Sql.FALSE;
    }
}
