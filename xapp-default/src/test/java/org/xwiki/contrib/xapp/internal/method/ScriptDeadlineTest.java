package org.xwiki.contrib.xapp.internal.method;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;

/** A script's time can run out while it saves. */
@Timeout(60)
class ScriptDeadlineTest {
    private final XAppException late = new XAppException(ErrorCode.TIMEOUT, "Too late");

    private ScriptDeadline deadline;

    @AfterEach
    void end() {
        deadline.end();
    }

    @Test
    void aSaveUnderWayIsLeftAloneAndNoOtherBegins() {
        deadline = ScriptDeadline.start(1, () -> late);
        assertFalse(ScriptDeadline.uninterrupted(() -> {
            while (ScriptDeadline.error().isEmpty()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
            return Thread.currentThread().isInterrupted();
        }));

        assertSame(late, assertThrows(XAppException.class, () -> ScriptDeadline.uninterrupted(() -> fail("Saved"))));
        assertThrows(InterruptedException.class, () -> Thread.sleep(Long.MAX_VALUE));
    }
}
