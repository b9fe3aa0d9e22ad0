package org.xwiki.contrib.xapp.internal.index;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.index.table.IndexLayout;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;

/**
 * A row of {@code xapp_indexes}.
 *
 * @param layout as JSON
 * @param table what the names of its tables start with; new ones get a new name, so that no reader meets them half
 *     filled. Empty if it has none
 * @param builder the number that the one build which may go on has drawn
 * @param time when it last changed
 * @param place the id from which the build goes on
 * @param cause why it has failed, or empty
 */
record IndexEntry(String className, State state, String layout, String table, long builder, long time, long place,
    long done, long total, String cause) {
    static final long START = Long.MIN_VALUE;

    static final long END = Long.MAX_VALUE;

    private static final int LONGEST_CAUSE = 300;

    /** A row in the state NONE keeps {@code xapp.index.auto} from undoing a deletion. */
    enum State { NONE, BUILDING, READY, FAILED }

    /** An index to be built in new tables. */
    static IndexEntry fresh(IndexLayout layout, long total) {
        return new IndexEntry(layout.className(), State.BUILDING, layout.toJson(), IndexList.newTable(), draw(),
            System.currentTimeMillis(), START, 0, total, "");
    }

    long id() {
        return id(className);
    }

    static long id(String className) {
        return Hashes.of(List.of(className));
    }

    boolean has(IndexLayout wanted) {
        return !table.isEmpty() && layout.equals(wanted.toJson());
    }

    /** The same tables for a new build, which puts an end to any other. */
    IndexEntry takenOver() {
        return new IndexEntry(className, State.BUILDING, layout, table, draw(), System.currentTimeMillis(), place, done,
            total, "");
    }

    IndexEntry at(long next, long nowDone, long nowTotal) {
        return new IndexEntry(className, state, layout, table, builder, System.currentTimeMillis(), next, nowDone,
            Math.max(nowDone, nowTotal), cause);
    }

    IndexEntry ready() {
        return new IndexEntry(className, State.READY, layout, table, 0, System.currentTimeMillis(), END, done, done,
            "");
    }

    /** Its tables are never used again. */
    IndexEntry ended(State how, String why) {
        return new IndexEntry(className, how, layout, "", 0, System.currentTimeMillis(), START, 0, total,
            StringUtils.abbreviate(why, LONGEST_CAUSE));
    }

    private static long draw() {
        return ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    }
}
