package org.xwiki.contrib.xapp.internal.query.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.internal.query.limit.Turns.Outcome.QUEUE_FULL;
import static org.xwiki.contrib.xapp.internal.query.limit.Turns.Outcome.TAKEN;
import static org.xwiki.contrib.xapp.internal.query.limit.Turns.Outcome.TOO_LATE;

/** Slots are shared among users, not among requests. */
@Timeout(60)
class TurnsTest {
    private static void startAndLetWait(Thread thread) throws InterruptedException {
        thread.start();
        while (thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(1);
        }
    }

    @Test
    void aFullQueueTurnsOnlyItsOwnUserAway() throws InterruptedException {
        Turns turns = new Turns(1, 1);
        assertEquals(TAKEN, turns.take("guest", 0));
        Thread waiting = new Thread(() -> turns.take("guest", Long.MAX_VALUE));
        startAndLetWait(waiting);
        assertEquals(QUEUE_FULL, turns.take("guest", Long.MAX_VALUE));
        assertEquals(TOO_LATE, turns.take("ada", 0));
        turns.release("guest");
        waiting.join();
        turns.release("guest");
        assertEquals(TAKEN, turns.take("guest", 0));
    }

    @Test
    void theLastSlotIsForSomeoneWhoHasNone() {
        Turns turns = new Turns(3, 10);
        assertEquals(TAKEN, turns.take("guest", 0));
        assertEquals(TAKEN, turns.take("guest", 0));
        assertEquals(TOO_LATE, turns.take("guest", 0));
        assertEquals(TAKEN, turns.take("ada", 0));
        assertEquals(TOO_LATE, turns.take("bob", 0));
        turns.release("guest");
        assertEquals(TOO_LATE, turns.take("guest", 0));
        assertEquals(TAKEN, turns.take("bob", 0));
    }

    @Test
    void thoseWhoWaitAreServedInRotation() throws InterruptedException {
        Turns turns = new Turns(1, 10);
        assertEquals(TAKEN, turns.take("first", 0));
        List<String> served = new CopyOnWriteArrayList<>();
        List<Thread> threads = new ArrayList<>();
        for (String request : List.of("guest 1", "guest 2", "guest 3", "ada 1", "ada 2", "bob 1")) {
            String user = request.split(" ")[0];
            Thread thread = new Thread(() -> {
                if (turns.take(user, Long.MAX_VALUE) == TAKEN) {
                    served.add(request);
                    turns.release(user);
                }
            });
            threads.add(thread);
            startAndLetWait(thread);
        }
        turns.release("first");
        for (Thread thread : threads) {
            thread.join();
        }
        assertEquals(List.of("guest 1", "ada 1", "bob 1", "guest 2", "ada 2", "guest 3"), served);
    }

    @Test
    void oneWhoGivesUpTakesNoSlotLater() {
        Turns turns = new Turns(1, 10);
        assertEquals(TAKEN, turns.take("ada", 0));
        assertEquals(TOO_LATE, turns.take("bob", 1_000));
        Thread.currentThread().interrupt();
        assertEquals(TOO_LATE, turns.take("bob", Long.MAX_VALUE));
        assertTrue(Thread.interrupted());
        turns.release("ada");
        assertEquals(TAKEN, turns.take("eve", 0));
    }
}
