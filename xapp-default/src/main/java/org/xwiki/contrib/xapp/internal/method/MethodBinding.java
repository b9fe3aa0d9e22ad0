package org.xwiki.contrib.xapp.internal.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Values;

/** The variable {@code method} of a method's or rule's code. */
public final class MethodBinding {
    private final String user;

    MethodBinding(String user) {
        this.user = user;
    }

    /** The caller, such as {@code XWiki.Admin}. */
    public String getUser() {
        return user;
    }

    /** Ends the call as {@code invalid} with a message, or with an error that {@code storeItem} returned. */
    public void fail(Object reason) {
        if (!(reason instanceof Map<?, ?> error)) {
            throw failure(ErrorCode.INVALID, reason, null);
        }
        if (!error.containsKey("error")) {
            throw misuse();
        }
        ErrorCode code = Arrays.stream(ErrorCode.values())
            .filter(each -> each.toString().equals(String.valueOf(error.get("code")))).findFirst()
            .orElse(ErrorCode.INVALID);
        XAppException failure = failure(code, error.get("error"), error.get("fields"));
        Map<String, Object> details = Values.textKeys(error);
        details.keySet().removeAll(List.of("error", "code", "fields"));
        details.forEach((key, value) -> failure.withDetail(key, PlainValues.of(value)));
        throw failure;
    }

    /** @param fields for each field at fault its message, or a map of {@code code} and {@code message} */
    public void fail(Object message, Object fields) {
        throw failure(ErrorCode.INVALID, message, fields);
    }

    // Without these two Velocity would skip the call, and a rule would let the write through.

    public void fail() {
        throw misuse();
    }

    public void fail(Object first, Object second, Object third, Object... others) {
        throw misuse();
    }

    private static BadDeclaration misuse() {
        return new BadDeclaration("method.fail takes a message, then perhaps a map of field names to messages;"
            + " or an error that a write returned");
    }

    private static XAppException failure(ErrorCode code, Object message, Object fields) {
        XAppException failure = new XAppException(code, Objects.toString(message, "Refused"));
        if (fields instanceof Map<?, ?> map) {
            map.forEach((name, fault) -> {
                Map<?, ?> parts = fault instanceof Map<?, ?> given ? given : Collections.singletonMap("message", fault);
                failure.withField(String.valueOf(name), Objects.toString(parts.get("code"), "refused"),
                    Objects.toString(parts.get("message"), failure.getMessage()));
            });
        } else if (fields != null) {
            throw misuse();
        }
        return failure;
    }
}
