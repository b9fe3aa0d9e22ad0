package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;

/** Turns the options that scripts and REST give into an {@link ItemQuery}. No map goes further in than this. */
public final class QueryOptions {
    /** The options of each call. */
    public enum Of {
        LIST("query", "params", "search", "ignoreAccents", "under", "order", "limit", "offset", "after", "total",
            "properties", "expand", "labels", "rendered"),
        EACH_ITEM("query", "params", "search", "ignoreAccents", "under", "order", "properties", "expand", "labels",
            "rendered"),
        ITEM("existing", "version", "properties", "expand", "labels", "rendered"),
        AGGREGATE("query", "params", "search", "ignoreAccents", "under", "groupBy", "select", "order", "limit",
            "labels"),
        EXPORT("format", "query", "params", "search", "ignoreAccents", "under", "order", "properties", "labels");

        private final List<String> names;

        Of(String... names) {
            this.names = List.of(names);
        }

        /** Refuses any other option. */
        public Options read(Map<String, ?> given) {
            return new Options(given, names.toArray(String[]::new));
        }

        /** Holds a query that was built in Java to what the options of this call could have said. */
        public ItemQuery check(ItemQuery query, ConfigurationSource configuration) {
            if (query == null) {
                throw Errors.badRequest("The query is null; ItemQuery.all() matches every item");
            }
            read(query.optionNames().stream().collect(Collectors.toMap(name -> name, name -> name)));
            new Budget(configuration).check(query.filter());
            return query;
        }
    }

    private static final Pattern DIRECTION = Pattern.compile("(?i)\\s(asc|desc)$");

    private QueryOptions() {
    }

    public static ItemQuery parse(App app, Options options, ConfigurationSource configuration) {
        ItemQuery query = ItemQuery.where(filter(options, configuration)).search(options.text("search"))
            .ignoreAccents(options.flag("ignoreAccents")).under(StringUtils.defaultIfEmpty(options.text("under"), null))
            .orderBy(Terms.of(options, "order").stream().map(term -> sort(app, term)).toArray(Sort[]::new))
            .offset(options.count("offset", 0)).after(options.text("after")).total(options.flag("total"))
            .expand(array(options, "expand")).labels(options.flag("labels")).rendered(array(options, "rendered"))
            .groupBy(array(options, "groupBy"));
        query = options.get("limit") == null ? query : query.limit(options.count("limit", 0));
        return options.get("properties") == null ? query : query.properties(array(options, "properties"));
    }

    private static Filter filter(Options options, ConfigurationSource configuration) {
        Map<String, Object> parameters = options.map("params");
        Object query = Objects.requireNonNullElse(options.get("query"), "");
        if (query instanceof Filter built) {
            return built;
        } else if (query instanceof CharSequence && query.toString().strip().startsWith("{")) {
            query = Json.parse(query.toString(), "The query");
        } else if (!(query instanceof CharSequence || query instanceof Map)) {
            throw Errors.badRequest("The option query must be text or a map, got " + Errors.quote(query));
        }
        return query instanceof Map ? new MapParser(new Budget(configuration)).parse(query)
            : Filter.parse(query.toString(), parameters);
    }

    private static Sort sort(App app, String term) {
        Matcher direction = DIRECTION.matcher(term);
        return app.fields().containsKey(term) || !direction.find() ? new Sort(term, false)
            : new Sort(term.substring(0, direction.start()).strip(), direction.group(1).equalsIgnoreCase("desc"));
    }

    private static String[] array(Options options, String option) {
        return Terms.of(options, option).toArray(String[]::new);
    }
}
