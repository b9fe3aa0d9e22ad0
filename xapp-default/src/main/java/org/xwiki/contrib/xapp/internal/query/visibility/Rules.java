package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * The rights objects that bear on some pages. They are read only to tell which pages stand under equal rules: what
 * the rules mean is for the wiki to say.
 */
final class Rules {
    static final String OF_PAGE = "XWiki.XWikiRights";
    static final String OF_SPACE = "XWiki.XWikiGlobalRights";

    private static final Hql HOLDER = Hql.of("r.name");
    private static final Hql RULES = Hql.of("from BaseObject r where r.className in ({})", List.of(OF_PAGE, OF_SPACE));
    private static final Hql SETTINGS = Hql.join(", ", List.of(setting(Storage.STRING, "levels"),
        setting(Storage.LARGE_STRING, "users"), setting(Storage.LARGE_STRING, "groups"),
        setting(Storage.INTEGER, "allow")));

    /** By class and page. */
    private final Map<List<Object>, List<Object>> rules = new HashMap<>();

    Rules(Database database, Collection<PageRef> pages) {
        Set<String> holders = new HashSet<>();
        for (PageRef page : pages) {
            holders.add(page.toString());
            for (int depth = 1; depth <= page.spaces().size(); depth++) {
                holders.add(preferences(page.spaces().subList(0, depth)));
            }
        }
        if (holders.size() > Hql.LONGEST_LIST) {
            List<Object[]> all = Hql.of("select r.name {}", RULES).rows(database, 0, holders.size());
            if (all.size() < holders.size()) {
                holders.retainAll(all.stream().map(row -> row[0]).collect(Collectors.toSet()));
            }
        }
        for (List<String> chunk : Hql.chunks(holders)) {
            Hql.of("select r.className, r.name, {} {} and {} order by r.number", SETTINGS, RULES,
                Hql.in(HOLDER, chunk)).rows(database).forEach(this::add);
        }
    }

    private static Hql setting(Storage storage, String name) {
        return Hql.of("(select p.value from " + storage.entity() + " p where p.id.id = r.id and p.id.name = {})", name);
    }

    private void add(Object[] row) {
        List<Object> all = Arrays.asList(row);
        List<Object> settings = all.subList(2, all.size());
        // A setting that is not in its usual table could be anything, so such a rule equals no other page's.
        rules.computeIfAbsent(all.subList(0, 2), key -> new ArrayList<>())
            .add(settings.contains(null) ? all : settings);
    }

    private static String preferences(List<String> space) {
        return new PageRef(space, PageRef.PREFERENCES).toString();
    }

    List<Object> ofPage(PageRef page) {
        return rules.getOrDefault(List.<Object>of(OF_PAGE, page.toString()), List.of());
    }

    List<Object> ofSpace(List<String> space) {
        return rules.getOrDefault(List.<Object>of(OF_SPACE, preferences(space)), List.of());
    }
}
