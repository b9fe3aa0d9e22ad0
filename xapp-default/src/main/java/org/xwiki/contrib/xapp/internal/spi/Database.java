package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.xwiki.component.annotation.Role;

/** The current wiki's database. Nothing here checks rights. */
@Role
public interface Database extends SqlRunner {
    /** The products whose SQL differs. MySQL counts as MARIADB. */
    enum Kind { HSQLDB, POSTGRESQL, MARIADB, ORACLE, OTHER }

    /**
     * Runs a complete {@code select} in HQL, the language of DB lists, within this thread's {@link Deadline}.
     *
     * @param parameters by name, never null; a collection, never empty, expands to a list
     * @param limit 0 for every row
     * @return the rows, as arrays even for one column
     */
    List<Object[]> query(String hql, Map<String, ?> parameters, int offset, int limit);

    /** Runs several queries on one connection, in one transaction. The work must not load pages or ask for rights. */
    <T> T inTransaction(Supplier<T> work);

    /** As {@link #inTransaction}, and commits. Only xapp's own tables may be written. */
    <T> T write(Supplier<T> work);

    /** Whether other nodes may write to it too. */
    boolean isShared();

    /** The most connections that the host opens, for all of its wikis together. */
    int poolSize();

    /** The most characters that a title, a page reference or a short string can hold. */
    int stringLength();

    /** The milliseconds that a stored date is a multiple of: 1, or 1000 where the column drops fractions. */
    int datePrecision();
}
