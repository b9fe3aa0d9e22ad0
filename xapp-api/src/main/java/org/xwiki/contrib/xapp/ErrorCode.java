package org.xwiki.contrib.xapp;

import java.util.Locale;

import org.xwiki.stability.Unstable;

/**
 * The kinds of failure, each with its HTTP status.
 *
 * @since 1.0
 */
public enum ErrorCode {
    /** An option, a query or an id cannot be understood, or passes a limit. */
    BAD_REQUEST(400),
    /** The guest lacks a right, or the wiki rejected the credentials. */
    UNAUTHENTICATED(401),
    /** The user, or the author of a calling script, lacks a right. */
    FORBIDDEN(403),
    /** There is no such app, item, version, method or job. */
    NOT_FOUND(404),
    /** The item is not as the caller last saw it. */
    CONFLICT(409),
    /** An id fits several apps. */
    AMBIGUOUS(409),
    /** A {@link Preconditions precondition} on the entity tag does not hold. */
    PRECONDITION_FAILED(412),
    /** A body, a batch or a file passes its limit. */
    TOO_LARGE(413),
    /** A body or a file is in a format that xapp does not read. */
    UNSUPPORTED_MEDIA_TYPE(415),
    /** A value or a rule rules out the write; {@link XAppException#getFields} names the fields. */
    INVALID(422),
    /** The server failed, and its log has the cause. */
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
    BUSY(429),
    /**
     * The host lacks what the call needs, as the sandbox lacks rendering.
     *
     * @since 1.1
     */
    @Unstable
    UNSUPPORTED(501);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    /** The HTTP status that REST answers with. */
    public int getStatus() {
        return status;
    }

    /** The name that clients see, such as {@code not_found}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
