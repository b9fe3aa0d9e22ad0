package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Options;

/**
 * What the options {@code query}, {@code params} and {@code search} ask for.
 *
 * @param words those of the search
 * @param identity the same for the same query and search, whatever the values of its parameters
 */
public record Criteria(Filter filter, List<String> words, String identity) {
    private static final Pattern SPACES = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);

    public static Criteria of(Options options, ConfigurationSource configuration) {
        Budget budget = new Budget(configuration);
        Map<String, Object> parameters = options.map("params");
        Object query = Objects.requireNonNullElse(options.get("query"), "");
        if (query instanceof CharSequence && query.toString().strip().startsWith("{")) {
            query = Json.parse(query.toString(), "The query");
        } else if (!(query instanceof CharSequence || query instanceof Map)) {
            throw Errors.badRequest("The option query must be text or a map, got " + Errors.quote(query));
        }
        Filter filter = query instanceof Map ? new MapParser(budget).parse(query)
            : TextParser.parse(query.toString(), parameters, budget);

        String search = Objects.toString(options.text("search"), "");
        budget.text(search, "a search");
        List<String> words = SPACES.splitAsStream(search).filter(word -> !word.isEmpty()).distinct().toList();
        Limit.QUERY_CONDITIONS.check(configuration, words.size(), "words in a search");

        boolean byTree = query instanceof Map || query.toString().isBlank();
        return new Criteria(filter, words, byTree ? Identity.of(filter, words) : Identity.of(query.toString(), words));
    }
}
