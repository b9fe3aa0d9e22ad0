package org.xwiki.contrib.xapp.internal.spi;

import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;

/** The moment when the query that this thread is running must stop. Outside a query there is none. */
public final class Deadline {
    private static final ThreadLocal<Deadline> CURRENT = new ThreadLocal<>();

    private final int seconds;

    private final long end;

    private Deadline(int seconds) {
        this.seconds = seconds;
        this.end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }

    /**
     * Runs work under a deadline. Work inside other work keeps the outer one.
     *
     * @param seconds 0 for no limit
     */
    public static <T> T within(int seconds, Supplier<T> work) {
        if (seconds <= 0 || CURRENT.get() != null) {
            return work.get();
        }
        CURRENT.set(new Deadline(seconds));
        try {
            return work.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Negative once the deadline has passed, and {@link Long#MAX_VALUE} if there is none. */
    public static long nanosLeft() {
        Deadline deadline = CURRENT.get();
        return deadline == null ? Long.MAX_VALUE : deadline.end - System.nanoTime();
    }

    /** Throws a time-out if the deadline has passed. Call it before each step that may be slow. */
    public static void check() {
        if (nanosLeft() <= 0) {
            throw CURRENT.get().exceeded();
        }
    }

    /**
     * Runs a statement that the database cancels when the time is up.
     *
     * @param statement is given its JDBC time-out in seconds, or 0 for none; that costs no round trip unless it expires
     */
    public static <T> T statement(IntFunction<T> statement) {
        if (CURRENT.get() == null) {
            return statement.apply(0);
        }
        check();
        try {
            // JDBC counts whole seconds, and HSQLDB takes no more than a short holds.
            return statement.apply((int) Math.min(Short.MAX_VALUE, TimeUnit.NANOSECONDS.toSeconds(nanosLeft()) + 1));
        } catch (RuntimeException e) {
            // Each driver reports a cancelled statement in its own way, so the clock decides.
            check();
            throw e;
        }
    }

    private XAppException exceeded() {
        return Limit.QUERY_SECONDS.exceeded(seconds, "seconds for a query");
    }
}
