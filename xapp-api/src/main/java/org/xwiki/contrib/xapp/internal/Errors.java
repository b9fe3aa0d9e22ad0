package org.xwiki.contrib.xapp.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/** Makes the common errors. */
public final class Errors {
    private static final Logger LOGGER = LoggerFactory.getLogger(Errors.class);

    private static final int QUOTED_LENGTH = 80;

    private Errors() {
    }

    public static XAppException badRequest(String message) {
        return new XAppException(ErrorCode.BAD_REQUEST, message);
    }

    public static XAppException notFound(String message) {
        return new XAppException(ErrorCode.NOT_FOUND, message);
    }

    /** @param field a field's name, or one such as {@code @id} for another part of a write */
    public static XAppException invalid(String field, String code, String message) {
        return new XAppException(ErrorCode.INVALID, message).withField(field, code, message);
    }

    /** A fault of the server. Its cause may hold SQL or other people's data, so only the log gets it. */
    public static XAppException internal(String message, Throwable cause) {
        LOGGER.error("xapp failed: [{}]", message, cause);
        return new XAppException(ErrorCode.INTERNAL, message + "; the server's log has the cause");
    }

    /** Any failure, as the caller may see it. */
    public static XAppException of(Throwable failure) {
        return failure instanceof XAppException known ? known : internal("The request failed", failure);
    }

    /** Whether the work was stopped by a limit on time or load. */
    public static boolean isOverload(XAppException error) {
        return error.getCode() == ErrorCode.TIMEOUT || error.getCode() == ErrorCode.BUSY;
    }

    /** Whether the error says nothing about what the caller sent. */
    public static boolean isServerFault(XAppException error) {
        return error.getCode() == ErrorCode.INTERNAL || isOverload(error);
    }

    /** A value as it appears in a message: text in quotes, and never long. */
    public static String quote(Object value) {
        String text = String.valueOf(value);
        if (text.codePointCount(0, text.length()) > QUOTED_LENGTH) {
            text = text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "…";
        }
        return value instanceof CharSequence ? '"' + text + '"' : text;
    }
}
