package org.xwiki.contrib.xapp.internal.bulk.table;

import java.nio.charset.Charset;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;

/**
 * What the caller says about a file; whatever is null, or 0, is worked out.
 *
 * @param headerRow counted from 1
 */
public record FileOptions(Format format, Charset encoding, String sheet, int headerRow) {
    public static FileOptions of(Options options) {
        int headerRow = options.count("headerRow", 0);
        if (headerRow == 0 && options.get("headerRow") != null) {
            throw Errors.badRequest("The option headerRow counts from 1");
        }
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
