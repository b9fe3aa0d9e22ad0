package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.Locale;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;

/** The kinds of file that items travel in. */
public enum Format {
    CSV("text/csv; charset=UTF-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    JSONL("application/jsonl; charset=UTF-8");

    private final String contentType;

    Format(String contentType) {
        this.contentType = contentType;
    }

    /** What the option {@code format} names; null if it is absent. */
    public static Format of(Options options) {
        String name = options.text("format");
        return name == null ? null : Stream.of(values()).filter(each -> each.name().equalsIgnoreCase(name)).findFirst()
            .orElseThrow(() -> Errors.badRequest("The option format must be csv, xlsx or jsonl, got "
                + Errors.quote(name)));
    }

    public String contentType() {
        return contentType;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
