package org.xwiki.contrib.xapp;

import java.util.Map;

import org.xwiki.stability.Unstable;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * Work that runs in the background: an import, or a change or deletion by filter.
 *
 * @since 1.1
 */
@Unstable
public interface Job {
    /** What {@link Application#getJob} takes. */
    String getId();

    /** {@code id}, {@code kind}, {@code state}, {@code done}, {@code total}, counts by outcome, and {@code errors}. */
    @JsonValue
    Map<String, Object> getStatus();

    /** Stops after the current item; what is already written stays. */
    void cancel();

    /** Waits for the job to end, and gives its last status. */
    Map<String, Object> join();
}
