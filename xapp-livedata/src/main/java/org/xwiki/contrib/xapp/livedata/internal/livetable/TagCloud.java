package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;

/** The tags of an app's pages, counting only those that the user may view. */
final class TagCloud {
    private static final Sql TAGS = Sql.of("from xwikiobjects tagged join xwikilistitems tag"
        + " on tag.xwl_id = tagged.xwo_id and tag.xwl_name = 'tags' where tagged.xwo_classname = 'XWiki.TagClass'");

    private final Map<String, Set<String>> byPage = new HashMap<>();

    private final App app;

    private final MatchingPages pages;

    /** @param scope what the table holds before its reader filters it */
    TagCloud(App app, Filter scope, MatchingPages pages, Database database) {
        this.app = app;
        this.pages = pages;
        Sql.of("select tagged.xwo_name, tag.xwl_value {} and exists (select 1 from xwikiobjects own"
            + " where own.xwo_name = tagged.xwo_name and own.xwo_classname = {})", TAGS, app.className())
            .forEach(database, row -> {
                if (row[1] != null) {
                    byPage.computeIfAbsent((String) row[0], page -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                        .add((String) row[1]);
                }
            });
        byPage.keySet().retainAll(tagged(scope));
    }

    /** The items that have all these tags, in any case. */
    Filter having(List<String> tags) {
        return MatchingPages.among(byPage.keySet().stream().filter(page -> byPage.get(page).containsAll(tags))
            .toList());
    }

    void addTo(Map<String, Object> answer, Filter shown) {
        Map<String, Integer> all = count(byPage.keySet());
        answer.put("tags", all.entrySet().stream().map(each -> Map.of("tag", each.getKey(), "count", each.getValue()))
            .toList());
        Set<String> matching = count(tagged(shown)).keySet();
        answer.put("matchingtags", all.keySet().stream().filter(matching::contains)
            .collect(Collectors.toMap(tag -> tag, tag -> 1)));
    }

    private Set<String> tagged(Filter filter) {
        return byPage.isEmpty() ? Set.of()
            : pages.of(app, filter, page -> Sql.of("{} in (select tagged.xwo_name {})", page, TAGS));
    }

    private Map<String, Integer> count(Set<String> among) {
        Map<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        among.stream().flatMap(page -> byPage.getOrDefault(page, Set.of()).stream()).sorted()
            .forEach(tag -> counts.merge(tag, 1, Integer::sum));
        return counts;
    }
}
