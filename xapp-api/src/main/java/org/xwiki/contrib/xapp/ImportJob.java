package org.xwiki.contrib.xapp;

import java.util.Map;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * An import that runs in the background.
 *
 * @since 1.0
 */
public interface ImportJob {
    /** What {@link Application#getImport} takes. */
    String getId();

    /** {@code id}, {@code state}, {@code done}, {@code total}, the counts by outcome, and {@code errors}. */
    @JsonValue
    Map<String, Object> getStatus();

    /** Stops after the current row; the rows already stored stay. */
    void cancel();

    /** Waits for the job to end, and gives its last status. */
    Map<String, Object> join();
}
