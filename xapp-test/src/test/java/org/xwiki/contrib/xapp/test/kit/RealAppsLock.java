package org.xwiki.contrib.xapp.test.kit;

import java.util.concurrent.locks.ReentrantLock;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Lets one test class at a time use the real applications, since some add entries and others count them. JUnit runs a
 * class on one thread, and applies this extension to every class.
 */
public final class RealAppsLock implements AfterAllCallback {
    private static final ReentrantLock LOCK = new ReentrantLock(true);

    static void take() {
        if (!LOCK.isHeldByCurrentThread()) {
            LOCK.lock();
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (LOCK.isHeldByCurrentThread()) {
            LOCK.unlock();
        }
    }
}
