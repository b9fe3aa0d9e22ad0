package org.xwiki.contrib.xapp.internal.query.limit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Shares a number of slots among users. Those who wait are served one request each, in rotation. The last free slot
 * goes only to a user who holds none, so one user's slow queries never keep another waiting.
 */
final class Turns {
    enum Outcome { TAKEN, TOO_LATE, QUEUE_FULL }

    private final int slots;

    private final int mostWaiting;

    private final Map<String, Integer> held = new HashMap<>();

    /** In the order that users will be served. No queue is empty. */
    private final Map<String, Deque<CountDownLatch>> waiting = new LinkedHashMap<>();

    private int taken;

    /** @param mostWaiting for each user: whoever waits holds one of the servlet container's threads */
    Turns(int slots, int mostWaiting) {
        this.slots = slots;
        this.mostWaiting = mostWaiting;
    }

    int slots() {
        return slots;
    }

    int mostWaiting() {
        return mostWaiting;
    }

    /** Waits for a slot, and says how that ended. An interrupt ends the wait, and stays set. */
    Outcome take(String user, long nanos) {
        CountDownLatch turn = new CountDownLatch(1);
        synchronized (this) {
            Deque<CountDownLatch> queue = waiting.computeIfAbsent(user, key -> new ArrayDeque<>());
            queue.add(turn);
            serve();
            if (queue.size() > mostWaiting) {
                withdraw(user, turn);
                return Outcome.QUEUE_FULL;
            }
        }
        try {
            if (turn.await(nanos, TimeUnit.NANOSECONDS)) {
                return Outcome.TAKEN;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return withdraw(user, turn) ? Outcome.TOO_LATE : Outcome.TAKEN;
    }

    /** False if the turn came meanwhile. */
    private synchronized boolean withdraw(String user, CountDownLatch turn) {
        if (turn.getCount() == 0) {
            return false;
        }
        Deque<CountDownLatch> queue = waiting.get(user);
        queue.remove(turn);
        if (queue.isEmpty()) {
            waiting.remove(user);
        }
        return true;
    }

    synchronized void release(String user) {
        held.compute(user, (key, count) -> count == 1 ? null : count - 1);
        taken--;
        serve();
    }

    private void serve() {
        for (String user = next(); user != null; user = next()) {
            Deque<CountDownLatch> queue = waiting.remove(user);
            queue.remove().countDown();
            if (!queue.isEmpty()) {
                waiting.put(user, queue);
            }
            held.merge(user, 1, Integer::sum);
            taken++;
        }
    }

    /** The first user in the rotation who may have a slot now, or null. */
    private String next() {
        int free = slots - taken;
        return free == 0 ? null
            : waiting.keySet().stream().filter(user -> free > 1 || !held.containsKey(user)).findFirst().orElse(null);
    }
}
