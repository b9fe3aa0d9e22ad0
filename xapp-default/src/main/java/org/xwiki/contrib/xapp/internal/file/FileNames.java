package org.xwiki.contrib.xapp.internal.file;

import java.nio.charset.StandardCharsets;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** The names that a file can be stored under, and come back with. */
final class FileNames {
    private static final int MOST_BYTES = 255;

    /** XWiki's store keeps the extension in the name of its own file, where a byte can take three characters. */
    private static final int MOST_EXTENSION_BYTES = 60;

    private FileNames() {
    }

    static void check(String name, FieldContext context) {
        try {
            context.checkText(name, 0);
        } catch (InvalidValue e) {
            throw refusal(e.code(), e.getMessage());
        }
        if (name.isBlank() || name.equals(".") || name.equals("..")) {
            throw refusal("value", "It is empty, or only dots");
        } else if (name.chars().anyMatch(c -> c == '/' || c == '\\' || Character.isISOControl(c))) {
            throw refusal("character", "It has a slash, a backslash or a control character");
        } else if (!name.equals(name.strip())) {
            throw refusal("character", "It starts or ends with a space");
        } else if (bytes(name) > MOST_BYTES) {
            throw refusal("length", "At most " + MOST_BYTES + " bytes of UTF-8 fit, got " + bytes(name));
        } else if (bytes(StringUtils.substringAfterLast(name, '.')) > MOST_EXTENSION_BYTES) {
            throw refusal("length", "At most " + MOST_EXTENSION_BYTES + " bytes fit after its last dot");
        }
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    private static XAppException refusal(String code, String cause) {
        return Errors.invalid("@name", code, "A file cannot have this name. " + cause);
    }
}
