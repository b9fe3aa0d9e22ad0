package org.xwiki.contrib.xapp.test.query;

import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/**
 * The random options that choose some items of a linked app, and the items that they should choose.
 *
 * @param forms the parts of the language that the options use
 */
record Selection(Table table, App app, Map<String, Object> options, List<Entry> matches, Set<String> forms) {
    /** Half of {@code xapp.limit.queryRelations}; the rest is for sort keys, groups and measures. */
    static final int STEPS = 6;

    /** @param now null for options whose meaning does not depend on the time */
    static Selection random(RandomTerms terms, View view, ZonedDateTime now) {
        Random random = terms.random();
        Table table = pick(random, List.of(Table.FILMS, Table.FILMS, Table.PEOPLE, Table.PEOPLE, Table.STUDIOS));
        boolean ignoreAccents = random.nextInt(5) == 0;
        LinkedFilter maker;
        RandomFilter filter;
        do {
            maker = new LinkedFilter(terms, view, ignoreAccents, now);
            filter = maker.on(table, random.nextInt(4));
        } while (maker.steps > STEPS || filter.text().length() > 600);

        boolean asMap = random.nextBoolean();
        Map<String, Object> options = asMap ? Kit.map("query", filter.map())
            : Kit.map("query", filter.text(), "params", maker.params);
        Set<String> forms = new HashSet<>();
        maker.forms.forEach(form -> forms.add((asMap ? "map: " : "text: ") + form));
        Predicate<Entry> test = filter.test();
        if (ignoreAccents) {
            options.put("ignoreAccents", true);
        }
        if (random.nextInt(ignoreAccents ? 3 : 15) == 0) {
            String words = pick(random, List.of("cafe", "ECLUSE", "straße", "é ROOM", "zebre a"));
            options.put("search", words);
            forms.add(ignoreAccents ? "search: ignoreAccents" : "search: plain");
            test = test.and(search(words, ignoreAccents ? LinkedFilter::fold : Entry::lower));
        }
        App app = terms.apps().app(table);
        if (random.nextInt(8) == 0) {
            test = test.and(under(random, app, view.entries(table), options));
            forms.add(options.get("under").toString().startsWith("@") ? "under: page" : "under: id");
        }
        return new Selection(table, app, options, view.entries(table).stream().filter(test).toList(), forms);
    }

    private static Predicate<Entry> search(String words, UnaryOperator<String> fold) {
        return entry -> Stream.of(words.split(" ")).allMatch(word -> Stream.of("name", "note", "code", "doc.title")
            .anyMatch(name -> fold.apply((String) entry.get(name)).contains(fold.apply(word))));
    }

    private static Predicate<Entry> under(Random random, App app, List<Entry> entries, Map<String, Object> options) {
        List<Entry> parents = entries.stream().filter(entry -> entry.id().matches("E00[012]")).toList();
        Entry item = parents.isEmpty() || random.nextBoolean() ? null : pick(random, parents);
        String page = item != null ? item.page()
            : app.space() + pick(random, List.of(".E000", ".E000.WebHome", ".E001.WebHome", ".WebHome", "x.WebHome"));
        options.put("under", item != null ? item.id() : "@" + page);
        String space = page.replaceFirst("\\.WebHome$", "") + ".";
        return entry -> entry.page().startsWith(space) && !entry.page().equals(page);
    }

    /** The options with some more, as alternating names and values. */
    Map<String, Object> with(Object... more) {
        Map<String, Object> all = new LinkedHashMap<>(options);
        all.putAll(Kit.map(more));
        return all;
    }

    /** Sends options in the URL of one of the app's routes. */
    Response get(User user, String route, Map<String, Object> all) {
        Request request = user.request("GET", app.path(route));
        all.forEach((name, value) -> request.options(name, value instanceof List<?> list
            ? list.stream().map(Object::toString).collect(Collectors.joining(",")) : value));
        return request.send();
    }

    void note(String use, Collection<String> used) {
        used.forEach(form -> forms.add(use + ": " + form));
    }
}
