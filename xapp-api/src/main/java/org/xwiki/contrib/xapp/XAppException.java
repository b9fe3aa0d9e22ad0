package org.xwiki.contrib.xapp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * A failure whose message is fit to show to the caller.
 *
 * @since 1.0
 */
public class XAppException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final Logger LOGGER = LoggerFactory.getLogger(XAppException.class);

    private final ErrorCode code;

    private final LinkedHashMap<String, Map<String, String>> fields = new LinkedHashMap<>();

    private final LinkedHashMap<String, Object> details = new LinkedHashMap<>();

    /** A failure with no cause to log. The message must hold nothing that the caller may not know. */
    public XAppException(ErrorCode code, String message) {
        this(code, message, null);
    }

    /** The cause goes to the log, never to the caller. It is logged here, so whoever catches this need not. */
    public XAppException(ErrorCode code, String message, Throwable cause) {
        super(message, cause);
        this.code = code;
        if (cause != null) {
            boolean logged = ExceptionUtils.stream(cause)
                .anyMatch(each -> each instanceof XAppException && each.getCause() != null);
            LOGGER.atLevel(code == ErrorCode.INTERNAL ? Level.ERROR : Level.WARN).setCause(logged ? null : cause)
                .log("xapp answered [{}]: [{}]", code, message);
        }
    }

    /** The kind of failure, which unlike the message is fit for programs to test. */
    public ErrorCode getCode() {
        return code;
    }

    /** The fields at fault, each with a {@code code} and a {@code message}. */
    public Map<String, Map<String, String>> getFields() {
        return Collections.unmodifiableMap(fields);
    }

    /** Names a field at fault. */
    public XAppException withField(String field, String fieldCode, String message) {
        Map<String, String> error = new LinkedHashMap<>();
        error.put("code", fieldCode);
        error.put("message", message);
        fields.put(field, error);
        return this;
    }

    /** Adds a key to the error's map, such as {@code position}. */
    public XAppException withDetail(String key, Object value) {
        details.put(key, value);
        return this;
    }

    /** The error as REST and scripts give it: {@code error}, {@code code}, then {@code fields} and any details. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("error", getMessage());
        map.put("code", code.toString());
        if (!fields.isEmpty()) {
            map.put("fields", getFields());
        }
        map.putAll(details);
        return map;
    }
}
