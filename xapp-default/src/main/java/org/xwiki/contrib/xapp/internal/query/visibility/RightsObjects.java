package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** The rights objects of some pages, or of the whole wiki, by the page that holds them. */
final class RightsObjects {
    static final String OF_PAGE = KnownClasses.PAGE_RIGHTS;

    static final String OF_SPACE = "XWiki.XWikiGlobalRights";

    /** Selects the rights objects, as {@code r}. */
    static final Sql IS_RULE = Sql.of("r.xwo_classname in ({}, {})", OF_PAGE, OF_SPACE);

    private static final List<String> SETTINGS = List.of("allow", "levels", "users", "groups");

    private static final List<Storage> STORAGES =
        List.of(Storage.INTEGER, Storage.STRING, Storage.LARGE_STRING, Storage.LARGE_STRING);

    private static final int FIRST_SETTING = 4;

    /** @param idSum that of the page's rights objects */
    private record Holder(List<RightsObject> ofPage, List<RightsObject> ofSpace, long idSum) {
    }

    private static final Holder NONE = new Holder(List.of(), List.of(), 0);

    private final Map<String, Holder> holders = new HashMap<>();

    /** The pages whose rules can bear on these: themselves, and the preferences of each space around them. */
    static Set<String> holdersFor(Collection<PageRef> pages) {
        Set<String> holders = new HashSet<>();
        for (PageRef page : pages) {
            holders.add(page.toString());
            for (int depth = 1; depth <= page.spaces().size(); depth++) {
                holders.add(preferences(page.spaces().subList(0, depth)));
            }
        }
        return holders;
    }

    /** @param pages those whose rules are read anew; null for all */
    void read(Database database, Collection<String> pages) {
        Sql among = pages == null ? Sql.TRUE : Dialect.of(database).in(Sql.of("r.xwo_name"), pages);
        if (pages == null) {
            holders.clear();
        } else {
            pages.forEach(holders::remove);
        }
        // Equal rules are kept once.
        Map<List<Object>, RightsObject> known = new HashMap<>();
        select(among).forEach(database, row -> {
            List<Object> settings = Arrays.asList(row).subList(FIRST_SETTING, row.length);
            // A setting that is not in its usual table could be anything, so such a rule equals no other.
            boolean unusual = row[3] != null
                && ((Number) row[3]).longValue() > settings.stream().filter(Objects::nonNull).count();
            Function<Object, RightsObject> rule = mark -> RightsObject.of(
                Arrays.asList(settings.get(0), settings.get(1), mark), (String) settings.get(2),
                (String) settings.get(3));
            add((String) row[1], row[2].equals(OF_PAGE), (Long) row[0],
                unusual ? rule.apply(row[0]) : known.computeIfAbsent(settings, key -> rule.apply(null)));
        });
    }

    private static Sql select(Sql among) {
        List<PropertyRow> rows = IntStream.range(0, SETTINGS.size())
            .mapToObj(i -> new PropertyRow(STORAGES.get(i), Sql.of("s" + i))).toList();
        List<Sql> joins = IntStream.range(0, SETTINGS.size()).mapToObj(i -> Sql.of("left join {} on {}",
            rows.get(i).table(), rows.get(i).belongsTo(Sql.of("r.xwo_id"), SETTINGS.get(i)))).toList();
        List<Sql> values = rows.stream().map(PropertyRow::value).toList();
        Sql declared = Sql.of("case when {} then (select count(*) from xwikiproperties where xwp_id = r.xwo_id and {})"
            + " end", Sql.any(values.stream().map(value -> Sql.of("{} is null", value)).toList()),
            Sql.in(Sql.of("xwp_name"), SETTINGS));
        return Sql.of("select r.xwo_id, r.xwo_name, r.xwo_classname, {}, {} from xwikiobjects r {} where {} and {}"
            + " order by r.xwo_number", declared, Sql.join(", ", values), Sql.join(" ", joins), IS_RULE, among);
    }

    private void add(String page, boolean ofPage, long id, RightsObject rule) {
        Holder before = holders.getOrDefault(page, NONE);
        List<RightsObject> rules =
            Stream.concat((ofPage ? before.ofPage() : before.ofSpace()).stream(), Stream.of(rule)).toList();
        holders.put(page, new Holder(ofPage ? rules : before.ofPage(), ofPage ? before.ofSpace() : rules,
            before.idSum() + id));
    }

    PageRules.OfPage around(PageRef page, String creator) {
        List<String> scope = List.of();
        List<List<RightsObject>> spaceRules = new ArrayList<>();
        for (int depth = 1; depth <= page.spaces().size(); depth++) {
            List<RightsObject> found = ofSpace(preferences(page.spaces().subList(0, depth)));
            if (!found.isEmpty()) {
                scope = page.spaces().subList(0, depth);
                spaceRules.add(found);
            }
        }
        return new PageRules.OfPage(page, scope, new PageRules(spaceRules,
            holders.getOrDefault(page.toString(), NONE).ofPage(), Objects.toString(creator, ""),
            page.name().endsWith("Preferences")));
    }

    /** The rules that a page holds for its space. */
    List<RightsObject> ofSpace(String preferences) {
        return holders.getOrDefault(preferences, NONE).ofSpace();
    }

    Set<String> pages() {
        return holders.keySet();
    }

    long idSum(String page) {
        return holders.getOrDefault(page, NONE).idSum();
    }

    private static String preferences(List<String> space) {
        return new PageRef(space, PageRef.PREFERENCES).toString();
    }
}
