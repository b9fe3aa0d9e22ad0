package org.xwiki.contrib.xapp.internal.method;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.XAppException;

/**
 * The moment at which a running method or rule must stop. Java cannot stop a thread from outside, so scripts call
 * {@link #check} as they go, and a thread that sleeps or waits is interrupted. It is public for compiled Groovy.
 */
public final class ScriptDeadline {
    private static final ThreadLocal<ScriptDeadline> INNERMOST = new ThreadLocal<>();

    private static final Executor SOON = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Runnable::run);

    /** No Exception, which scripts and libraries catch and carry on from. */
    private static final class Stop extends Error {
        private static final long serialVersionUID = 1L;

        Stop() {
            super("The time is up", null, false, false);
        }
    }

    private final Thread thread = Thread.currentThread();

    private final ScriptDeadline outer = INNERMOST.get();

    private final CompletableFuture<Void> alarm = new CompletableFuture<>();

    private final Supplier<XAppException> error;

    private volatile boolean passed;

    private boolean ended;

    private boolean interrupted;

    private int saves;

    private ScriptDeadline(Supplier<XAppException> error) {
        this.error = error;
    }

    /** Starts one for this thread, which must {@link #end} it. Those of the calls further up go on counting. */
    static ScriptDeadline start(long seconds, Supplier<XAppException> error) {
        ScriptDeadline deadline = new ScriptDeadline(error);
        deadline.alarm.completeOnTimeout(null, seconds, TimeUnit.SECONDS).thenRun(deadline::ring);
        INNERMOST.set(deadline);
        return deadline;
    }

    synchronized void end() {
        ended = true;
        alarm.complete(null);
        INNERMOST.set(outer);
        if (interrupted) {
            // The thread goes on to answer the request.
            Thread.interrupted();
        }
    }

    /** Ends the running script if its time, or that of a method which called it, is up. */
    public static void check() {
        if (firstPassed() != null) {
            throw new Stop();
        }
    }

    /** Stands in for Groovy's {@code sleep}, which sleeps on when it is interrupted. */
    public static void sleep(long milliseconds) throws InterruptedException {
        Thread.sleep(Math.max(milliseconds, 0));
    }

    /**
     * Runs a save or a delete for a script. Once begun it is not interrupted, or the wiki's listeners would miss a
     * change that is committed.
     *
     * @throws XAppException if the time is up already
     */
    public static <T> T uninterrupted(Supplier<T> save) {
        countSaves(1);
        try {
            error().ifPresent(late -> {
                throw late;
            });
            return save.get();
        } finally {
            countSaves(-1);
        }
    }

    private static void countSaves(int change) {
        for (ScriptDeadline each = INNERMOST.get(); each != null; each = each.outer) {
            synchronized (each) {
                each.saves += change;
            }
        }
    }

    /** The error for the caller, if this thread's time is up. */
    static Optional<XAppException> error() {
        return Optional.ofNullable(firstPassed()).map(deadline -> deadline.error.get());
    }

    private static ScriptDeadline firstPassed() {
        ScriptDeadline each = INNERMOST.get();
        while (each != null && !each.passed) {
            each = each.outer;
        }
        return each;
    }

    private synchronized void ring() {
        if (ended) {
            return;
        }
        passed = true;
        // Not a thread at work: an interrupt would close a file that it reads, such as an embedded database's.
        Thread.State state = thread.getState();
        if (saves == 0 && (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)) {
            interrupted = true;
            thread.interrupt();
        }
        SOON.execute(this::ring);
    }
}
