package org.xwiki.contrib.xapp.internal;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/** The limits that {@code xwiki.properties} can set. */
public enum Limit {
    PAGE_SIZE("pageSize", 1_000),
    QUERY_LENGTH("queryLength", 8_000),
    QUERY_CONDITIONS("queryConditions", 200),
    QUERY_DEPTH("queryDepth", 20),
    QUERY_VALUES("queryValues", 1_000),
    SORT_KEYS("sortKeys", 8),
    GROUPS("groups", 10_000),
    QUERY_RELATIONS("queryRelations", 12),
    /** What one query may bring into memory, to do there what SQL cannot do alike on every database. */
    SCANNED_ITEMS("scannedItems", 50_000),
    BODY_BYTES("bodyBytes", 10 * 1024 * 1024),
    BATCH_OPERATIONS("batchOperations", 500),
    /** The items that one delete may clear or take with it. */
    CASCADE_ITEMS("cascadeItems", 1_000),
    IMPORT_BYTES("importBytes", 100 * 1024 * 1024),
    IMPORT_ROWS("importRows", 500_000),
    QUERY_SECONDS("querySeconds", 30),
    WAITING_QUERIES("waitingQueries", 64),
    RULE_SECONDS("ruleSeconds", 30),
    WEBHOOK_SECONDS("webhookSeconds", 15),

    /** 0 for no limit. */
    METHOD_SECONDS("methodSeconds", 0),

    /** 0 for a fifth of the connection pool. */
    CONCURRENT_QUERIES("concurrentQueries", 0);

    private final String key;

    private final int defaultValue;

    Limit(String name, int defaultValue) {
        this.key = "xapp.limit." + name;
        this.defaultValue = defaultValue;
    }

    /** @param configuration the source with the hint {@code xwikiproperties} */
    public int get(ConfigurationSource configuration) {
        return configuration.getProperty(key, defaultValue);
    }

    /** Refuses an amount past the limit; {@code what} is its plural unit, such as "rows in an import". */
    public void check(ConfigurationSource configuration, long amount, String what) {
        int most = get(configuration);
        if (amount > most) {
            throw exceeded(most, what);
        }
    }

    /** A body that is too big is 413, a time-out 503 and a full queue 429; an option that asks for too much is 400. */
    public XAppException exceeded(int most, String what) {
        ErrorCode code = switch (this) {
            case BODY_BYTES, BATCH_OPERATIONS, IMPORT_BYTES, IMPORT_ROWS -> ErrorCode.TOO_LARGE;
            case QUERY_SECONDS, RULE_SECONDS, METHOD_SECONDS -> ErrorCode.TIMEOUT;
            case CONCURRENT_QUERIES, WAITING_QUERIES -> ErrorCode.BUSY;
            default -> ErrorCode.BAD_REQUEST;
        };
        return new XAppException(code, "The limit is " + most + " " + what + " (" + key + ")").withDetail("limit", key);
    }
}
