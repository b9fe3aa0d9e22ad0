package org.xwiki.contrib.xapp;

import java.util.Locale;

import org.xwiki.stability.Unstable;

/**
 * The kinds of failure, each with its HTTP status.
 *
 * @since 1.0
 */
public enum ErrorCode {
    BAD_REQUEST(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    CONFLICT(409),
    AMBIGUOUS(409),
    PRECONDITION_FAILED(412),
    TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    INVALID(422),
    INTERNAL(500),

    /**
     * The work ran past its time limit and was stopped.
     *
     * @since 1.1
     */
    @Unstable
    TIMEOUT(503),

    /**
     * Too many queries are running; the same call may succeed later.
     *
     * @since 1.1
     */
    @Unstable
    BUSY(429);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int getStatus() {
        return status;
    }

    /** The name that clients see, such as {@code not_found}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
