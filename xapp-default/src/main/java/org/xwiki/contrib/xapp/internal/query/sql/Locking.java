package org.xwiki.contrib.xapp.internal.query.sql;

import org.xwiki.contrib.xapp.internal.spi.Database;

/**
 * How each database reads what others have just committed. PostgreSQL and HSQLDB do so by themselves. MariaDB answers
 * as of the transaction's first read, unless the statement takes locks.
 */
public record Locking(Database.Kind kind) {
    /** From 11.6.2 MariaDB would refuse to lock a row that has changed since that first read. Others see a comment. */
    private static final String PAST_SNAPSHOT = "/*M!110602 set statement innodb_snapshot_isolation = 0 for */ {}";

    public Sql latest(Sql select) {
        return kind == Database.Kind.MARIADB ? write(Sql.of("{} lock in share mode", select)) : select;
    }

    /** Also keeps others from deleting the rows. On HSQLDB both hosts save one page at a time anyway. */
    public Sql keeping(Sql select) {
        return kind == Database.Kind.POSTGRESQL ? Sql.of("{} for key share", select) : latest(select);
    }

    public Sql exclusive(Sql select) {
        return kind == Database.Kind.HSQLDB ? select : write(Sql.of("{} for update", select));
    }

    public Sql write(Sql statement) {
        return kind == Database.Kind.MARIADB ? Sql.of(PAST_SNAPSHOT, statement) : statement;
    }
}
