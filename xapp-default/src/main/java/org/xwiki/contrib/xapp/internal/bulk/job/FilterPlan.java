package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.filter.QueryOptions;

/**
 * What the caller asks to be done to the matches of a query.
 *
 * @param expect the number of matches that the caller saw; -1 in a dry run that names none
 * @param body what to store in each; null to delete them
 */
record FilterPlan(App app, ItemQuery query, int expect, boolean dryRun, boolean skipInvalid,
    Map<String, Object> body) {
    private static final List<String> OPTIONS =
        List.of("query", "params", "search", "ignoreAccents", "under", "expect", "dryRun", "skipInvalid");

    private static final List<String> CHANGES = List.of("data", "add", "remove");

    private static final List<String> OF_A_STORE = List.of("data", "add", "remove", "comment", "minor");

    static FilterPlan of(App app, Map<String, ?> given, boolean deletes, ConfigurationSource configuration) {
        Options options = new Options(given,
            Stream.concat(OPTIONS.stream(), deletes ? Stream.empty() : OF_A_STORE.stream()).toArray(String[]::new));
        Object filter = Objects.requireNonNullElse(options.get("query"), "");
        if (filter.toString().matches("[\\s{}]*") || filter instanceof Map<?, ?> map && map.isEmpty()) {
            throw Errors.badRequest("The option query is missing. For every item, say: doc.reference is not empty");
        } else if (options.get("expect") == null && !options.flag("dryRun")) {
            throw Errors.badRequest("The option expect is missing: the number of matches that you saw, as the total of"
                + " a list or of a dry run");
        }
        return new FilterPlan(app, QueryOptions.parse(app, options, configuration).properties(),
            options.count("expect", -1), options.flag("dryRun"), options.flag("skipInvalid"),
            deletes ? null : body(options));
    }

    private static Map<String, Object> body(Options options) {
        if (CHANGES.stream().allMatch(name -> options.map(name).isEmpty())) {
            throw Errors.badRequest("There is nothing to change: give data, add or remove");
        }
        Map<String, Object> body = new LinkedHashMap<>();
        CHANGES.forEach(name -> body.put(name, options.map(name)));
        body.put("comment", options.text("comment"));
        body.put("minor", options.flag("minor"));
        return body;
    }

    boolean deletes() {
        return body == null;
    }

    void checkCount(long matches) {
        if (expect >= 0 && matches != expect) {
            throw new XAppException(ErrorCode.CONFLICT, "The query has " + matches + " matches, not the " + expect
                + " that were expected. Nothing was written").withDetail("matches", matches);
        }
    }
}
