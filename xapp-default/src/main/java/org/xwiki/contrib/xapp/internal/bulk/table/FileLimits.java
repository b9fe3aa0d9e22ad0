package org.xwiki.contrib.xapp.internal.bulk.table;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Limit;

/** @param rowLength the most characters in one row, which is held in memory as the body of a single write is */
public record FileLimits(int bytes, int rows, int rowLength) {
    public static FileLimits of(ConfigurationSource configuration) {
        return new FileLimits(Limit.IMPORT_BYTES.get(configuration), Limit.IMPORT_ROWS.get(configuration),
            Limit.BODY_BYTES.get(configuration));
    }

    void checkRows(long count) {
        if (count > rows) {
            throw Limit.IMPORT_ROWS.exceeded(rows, "rows in an import");
        }
    }
}
