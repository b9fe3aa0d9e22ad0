package org.xwiki.contrib.xapp.internal.trash;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Objects;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * A row of {@code xwikirecyclebin}: one deleted page or translation.
 *
 * @param date in epoch milliseconds
 * @param batch the same for all that one deletion took; empty if it is not known
 */
record BinEntry(long id, PageRef page, boolean translation, String deleter, long date, String batch) {
    static final Sql NO_TRANSLATION = Sql.of("(xdd_language is null or xdd_language = '')");

    /** Newest first. */
    static List<BinEntry> find(Database database, Sql condition, int limit) {
        return Sql.of("select xdd_id, xdd_fullname, xdd_language, xdd_deleter, xdd_date, xdd_batch_id"
            + " from xwikirecyclebin where {} order by xdd_id desc", condition).limit(0, limit).rows(database).stream()
            .map(row -> new BinEntry(((Number) row[0]).longValue(), PageRef.parse((String) row[1]),
                StringUtils.isNotEmpty((String) row[2]), Objects.toString(row[3], ""), ((Date) row[4]).getTime(),
                Objects.toString(row[5], ""))).toList();
    }

    /** All that went with this one, itself included, in the order in which they went. */
    List<BinEntry> batch(Database database) {
        List<BinEntry> all = new ArrayList<>(batch.isEmpty() ? List.of(this)
            : find(database, Sql.of("xdd_batch_id = {}", batch), Integer.MAX_VALUE));
        Collections.reverse(all);
        return all;
    }
}
