package org.xwiki.contrib.xapp.internal.index.table;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** The types of an index's columns, as PostgreSQL, MariaDB and HSQLDB name them. */
enum SqlType {
    LONG("bigint", "bigint", "bigint"),
    INTEGER("integer", "integer", "integer"),
    FLAG("boolean", "boolean", "boolean"),
    FLOAT("real", "float", "double"),
    DOUBLE("double precision", "double", "double"),
    TIME("timestamp", "datetime(6)", "timestamp"),
    /** MariaDB counts a varchar in full towards the size of a row, which twenty of them would fill. */
    TEXT("text", "longtext", "longvarchar"),
    PAGE("text", "varchar(768)", "longvarchar"),
    /** A page as {@link Dialect#storedForm} gives it. */
    SORTED_PAGE("text", "varbinary(1600)", "longvarchar"),
    /** A text as {@link Dialect#storedForm} gives it. */
    SORTED_TEXT("text collate \"C\"", "varbinary(1000)", "longvarchar"),
    NATURAL("bytea", "varbinary(1000)", "varbinary(1000)");

    /** A key and a page of these sizes fit in an index entry: 2,704 bytes on PostgreSQL and 3,072 on MariaDB. */
    static final int KEY_BYTES = 1_000;

    static final int PAGE_BYTES = 1_600;

    private final Map<Database.Kind, String> names;

    SqlType(String postgresql, String mariadb, String hsqldb) {
        names = Map.of(Database.Kind.POSTGRESQL, postgresql, Database.Kind.MARIADB, mariadb, Database.Kind.HSQLDB,
            hsqldb);
    }

    static SqlType of(ValueType type) {
        return type == ValueType.BOOLEAN ? INTEGER : valueOf(type.name());
    }

    String in(Database.Kind kind) {
        return names.getOrDefault(kind, names.get(Database.Kind.HSQLDB));
    }
}
