package org.xwiki.contrib.xapp.internal.query.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Slots are shared among users, not among requests. */
@Timeout(60)
class TurnsTest {
    @Test
    void theLastSlotIsForSomeoneWhoHasNone() {
        Turns turns = new Turns(3);
        assertTrue(turns.take("guest", 0));
        assertTrue(turns.take("guest", 0));
        assertFalse(turns.take("guest", 0));
        assertTrue(turns.take("ada", 0));
        assertFalse(turns.take("bob", 0));
        turns.release("guest");
        assertFalse(turns.take("guest", 0));
        assertTrue(turns.take("bob", 0));
    }

    @Test
    void thoseWhoWaitAreServedInRotation() throws InterruptedException {
        Turns turns = new Turns(1);
        assertTrue(turns.take("first", 0));
        List<String> served = new CopyOnWriteArrayList<>();
        List<Thread> threads = new ArrayList<>();
        for (String request : List.of("guest 1", "guest 2", "guest 3", "ada 1", "ada 2", "bob 1")) {
            String user = request.split(" ")[0];
            Thread thread = new Thread(() -> {
                if (turns.take(user, Long.MAX_VALUE)) {
                    served.add(request);
                    turns.release(user);
                }
            });
            threads.add(thread);
            thread.start();
            while (thread.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
        }
        turns.release("first");
        for (Thread thread : threads) {
            thread.join();
        }
        assertEquals(List.of("guest 1", "ada 1", "bob 1", "guest 2", "ada 2", "guest 3"), served);
    }

    @Test
    void oneWhoGivesUpTakesNoSlotLater() {
        Turns turns = new Turns(1);
        assertTrue(turns.take("ada", 0));
        assertFalse(turns.take("bob", 1_000));
        Thread.currentThread().interrupt();
        assertFalse(turns.take("bob", Long.MAX_VALUE));
        assertTrue(Thread.interrupted());
        turns.release("ada");
        assertTrue(turns.take("eve", 0));
    }
}
