package org.xwiki.contrib.xapp.internal.bulk.table;

import java.nio.charset.Charset;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;

/**
 * What the caller says about a file; whatever is null is worked out.
 *
 * @param headerRow counted from 1, or {@link #NO_HEADER}
 */
public record FileOptions(Format format, Charset encoding, String sheet, Integer headerRow) {
    static final int NO_HEADER = 0;

    public static FileOptions of(Options options) {
        Integer headerRow = options.get("headerRow") == null ? null : options.count("headerRow", 0);
        String encoding = options.text("encoding");
        try {
            return new FileOptions(Format.of(options), encoding == null ? null : Charset.forName(encoding),
                options.text("sheet"), headerRow);
        } catch (IllegalArgumentException e) {
            throw Errors.badRequest("The option encoding must name one such as windows-1251, got "
                + Errors.quote(encoding));
        }
    }
}
