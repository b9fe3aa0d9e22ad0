package org.xwiki.contrib.xapp.internal.webhook;

import java.time.Duration;
import java.util.Optional;

/**
 * A message that is due to be sent.
 *
 * @param message its {@code webhook-id}, the same at each attempt
 * @param tries how many attempts have failed since it was made, or since someone had it sent again
 * @param first when the first of those was made; 0 if none was
 */
record Delivery(long id, String message, String body, int tries, long first) {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);

    private static final Duration LONGEST_PAUSE = Duration.ofHours(2);

    private static final Duration PATIENCE = Duration.ofDays(1);

    /** When to try again after an attempt that has just failed; empty to give up. */
    Optional<Long> retryAt(long now) {
        long pause = (long) Math.min(LONGEST_PAUSE.toMillis(), FIRST_PAUSE.toMillis() * Math.pow(2, tries));
        return first > 0 && now - first >= PATIENCE.toMillis() ? Optional.empty() : Optional.of(now + pause);
    }
}
