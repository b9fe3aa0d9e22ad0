package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.Subject;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Under random rules, a listing holds exactly the pages that the wiki, asked about each, lets the user view. */
@Isolated("It changes who may view the wiki")
class RightsTreeTest {
    private static final int TREES = Integer.getInteger("xapp.trees", 6);
    private static final List<String> LEVELS = List.of("view", "view", "view", "edit", "delete", "admin", "view,edit");
    private static final String ASK_XWIKI = """
        def rights = services.component.getInstance(org.xwiki.security.authorization.AuthorizationManager)
        def user = '%1$s' == 'XWiki.XWikiGuest' ? null : services.model.resolveDocument('%1$s')
        print '%2$s'.split(',').findAll {
          rights.hasAccess(org.xwiki.security.authorization.Right.VIEW, user, services.model.resolveDocument(it))
        }.join(',')""";

    private final Host host = Host.shared();
    private final Random random = new Random(Long.getLong("xapp.seed", 2014));
    private final List<User> users = new ArrayList<>(List.of(host.user("One"), host.user("Two"), host.user("Three")));
    private final Group inner = host.group("Inner", users.get(0));
    private final Group outer = host.group("Outer", inner, users.get(1));
    private final List<Subject> subjects = new ArrayList<>(List.of(inner, outer, outer, Group.ALL));
    private final List<String> entries = new ArrayList<>();
    private final List<String> preferences = new ArrayList<>();
    private final Map<Boolean, Integer> verdicts = new HashMap<>();

    RightsTreeTest() {
        users.add(host.guest());
        subjects.addAll(users);
    }

    @Test
    void withFewRulesTheyAreInTheStatement() {
        for (int tree = 0; tree < TREES; tree++) {
            compare(2, 0);
        }
        assertTrue(verdicts.get(true) > 40 && verdicts.get(false) > 40, verdicts::toString);
    }

    @Test
    void manyRulesElsewhereInTheWikiChangeNothing() {
        for (int tree = 0; tree < 2; tree++) {
            host.load(Stream.generate(() -> Page.of(preferences(Kit.unique("Far"))).deny("view", outer)).limit(101)
                .toList());
            compare(2, 0);
        }
        assertTrue(verdicts.get(true) > 10 && verdicts.get(false) > 10, verdicts::toString);
    }

    @Test
    void withManyTheRowsAreSifted() {
        compare(3, 110);
        assertTrue(verdicts.get(true) > 40 && verdicts.get(false) > 40, verdicts::toString);
    }

    /** @param siblings how many more spaces with rules to put in the app's own */
    private void compare(int depth, int siblings) {
        App app = host.app("Tree", Field.number("qty"));
        // These two stay viewable, so that the app is.
        Subject[] everyone = {Group.ALL, host.guest()};
        app.add(Page.defining(app.xclass())).allow("view", everyone);
        app.add(Page.at(app.space(), "WebHome")).object(XClass.LIVE_TABLE, "class", app.xclass().name())
            .allow("view", everyone);
        entries.clear();
        addSpace(app, app.space() + ".In", depth);
        addSpace(app, app.space() + "Out", 1);
        for (int i = 0; i < siblings; i++) {
            addRules(app.add(Page.of(preferences(app.space() + ".S" + i))), 1);
            addEntry(app, app.space() + ".S" + i + ".WebHome");
        }
        addRules(app.add(Page.of(preferences(app.space()))), random.nextInt(2));
        app.load();
        Runnable undo = host.wikiRule(random.nextBoolean(), pick(random, List.of("view", "view", "delete")),
            pick(random, subjects));
        try {
            check(app);
            host.load(inner.page(pick(random, users.subList(0, 3))));
            addRules(app.add(Page.of(app.space() + pick(random, List.of(".In", ".In.S")) + ".WebPreferences")), 2);
            check(app.load());
        } finally {
            undo.run();
            host.load(preferences.stream().map(Page::of).toList());
            preferences.clear();
        }
    }

    private String preferences(String space) {
        preferences.add(space + ".WebPreferences");
        return space + ".WebPreferences";
    }

    private void addSpace(App app, String space, int depth) {
        addRules(app.add(Page.of(preferences(space))), random.nextInt(3));
        Stream.of("WebHome", "Leaf", "S").forEach(name -> addEntry(app, space + "." + name));
        for (int child = 0; child < depth; child++) {
            addSpace(app, space + ".S" + "x".repeat(child), depth - 1);
        }
    }

    private void addEntry(App app, String reference) {
        Page page = app.add(Page.of(reference)).object(app.xclass(), "qty", entries.size());
        addRules(page.creator(pick(random, users)), random.nextInt(4) == 0 ? 1 + random.nextInt(2) : 0);
        entries.add(reference);
    }

    private void addRules(Page page, int count) {
        for (int i = 0; i < count; i++) {
            if (random.nextBoolean()) {
                page.allow(pick(random, LEVELS), pick(random, subjects));
            } else {
                page.deny(pick(random, LEVELS), pick(random, subjects));
            }
        }
    }

    private void check(App app) {
        for (User user : users) {
            if (List.of(401, 403).contains(user.get(app.path()).status())) {
                continue;
            }
            List<String> expected = viewable(app, user);
            verdicts.merge(true, expected.size(), Integer::sum);
            verdicts.merge(false, entries.size() - expected.size(), Integer::sum);
            List<String> listed = new ArrayList<>();
            Response page = user.get(app.path("items"), "order", "qty", "limit", 1 + entries.size() / 4, "total", true);
            while (page != null) {
                assertEquals("" + expected.size(), page.ok().header("X-Total-Count"), user.name());
                listed.addAll(page.json().findValuesAsText("reference"));
                page = page.next() == null ? null : user.get(page.next());
            }
            assertEquals(expected, listed, user.name());
            assertEquals(expected.stream().skip(3).limit(5).toList(), user.get(app.path("items"), "order", "qty",
                "offset", 3, "limit", 5).json().findValuesAsText("reference"));
            assertEquals(expected.stream().mapToInt(entries::indexOf).sum(),
                user.get(app.path("aggregate"), "select", "sum(qty)").ok().json().at("/0/sum(qty)").asInt());
        }
    }

    /** On the sandbox, reading one item asks about its page. */
    private List<String> viewable(App app, User user) {
        if (!host.isXWiki()) {
            return entries.stream().filter(page -> user.get(app.item("@" + page)).status() == 200).toList();
        }
        return Stream.of(host.superadmin().groovy(ASK_XWIKI.formatted(user.reference(), String.join(",", entries)))
            .split(",")).filter(page -> !page.isEmpty()).toList();
    }
}
