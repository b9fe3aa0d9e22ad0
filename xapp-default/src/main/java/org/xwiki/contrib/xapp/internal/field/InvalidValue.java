package org.xwiki.contrib.xapp.internal.field;

import org.xwiki.contrib.xapp.internal.Errors;

/** Why one value cannot be stored. It has no stack trace, as an import may make one for every row. */
public class InvalidValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    public InvalidValue(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public static InvalidValue type(String expected, Object given) {
        return new InvalidValue("type", "Expected " + expected + ", got " + Errors.quote(given));
    }

    public String code() {
        return code;
    }
}
