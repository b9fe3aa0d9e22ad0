package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Subject;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

/** The sandbox works out rights with code of its own, so on random rules it is held to what XWiki says. */
class SameRightsTest {
    private static final List<String> LEVELS = List.of("view", "edit", "delete", "script", "admin", "comment");
    private static final String SCRIPT = """
        def loader = services.xapp.getClass().classLoader
        def type = { loader.loadClass('org.xwiki.contrib.xapp.internal.spi.' + it) }
        def access = services.@componentManager.get().getInstance(type('Access'))
        for (user in '%s'.split(',')) {
          for (name in '%s'.split(',')) {
            def page = type('PageRef').parse(name)
            def rights = type('Right').values()
            print "$user on $name: ${rights.findAll { access.may(user, it, page) }}"
            print " in its space: ${rights.findAll { access.mayInSpace(user, it, page.spaces()) }};"
          }
        }""";

    private final Random random = new Random(17);
    private final List<Subject> users = new ArrayList<>();
    private final List<Subject> subjects = new ArrayList<>();
    private final List<Page> pages = new ArrayList<>();

    @Test
    void everyVerdictIsXWikis(@TempDir Path folder) throws IOException {
        Needs.xwiki();
        makeUsersAndGroups();
        int first = pages.size();
        for (int tree = 0; tree < 12; tree++) {
            makeSpace(Kit.unique("Tree"), 2);
        }
        String script = SCRIPT.formatted(users.stream().map(Subject::reference).collect(Collectors.joining(",")),
            pages.stream().skip(first).map(Page::reference).collect(Collectors.joining(",")));
        for (Page page : pages) {
            Files.writeString(folder.resolve(page.reference() + ".xml"), page.toXml());
        }
        Host.shared().load(pages);
        String[] expected = Host.shared().superadmin().groovy(script).strip().split(";");
        assertEquals(users.size() * (pages.size() - first), expected.length);
        try (Running running = Running.start(Sandbox.builder().load(folder))) {
            String[] found = running.groovy(script).split(";");
            assertAll(IntStream.range(0, expected.length).mapToObj(i -> () -> assertEquals(expected[i], found[i])));
        }
    }

    private void makeUsersAndGroups() {
        for (int i = 0; i < 4; i++) {
            Page profile = Page.of("XWiki." + Kit.unique("User")).object(XClass.USERS, "active", true);
            pages.add(profile);
            users.add(profile::reference);
        }
        Group inner = new Group("XWiki." + Kit.unique("Inner"));
        Group outer = new Group("XWiki." + Kit.unique("Outer"));
        pages.add(inner.page(users.get(0), users.get(1)));
        pages.add(outer.page(inner, users.get(2)));
        users.add(Host.shared().guest());
        subjects.addAll(users);
        subjects.addAll(List.of(inner, outer, inner, outer));
    }

    private void makeSpace(String space, int depth) {
        for (String name : List.of("WebPreferences", "WebHome", "Leaf")) {
            Page page = Page.of(space + "." + name).creator(pick(users));
            for (int rules = random.nextInt(4); rules > 0; rules--) {
                String levels = pick(LEVELS) + (random.nextBoolean() ? "" : "," + pick(LEVELS));
                if (random.nextBoolean()) {
                    page.allow(levels, pick(subjects));
                } else {
                    page.deny(levels, pick(subjects), pick(subjects));
                }
            }
            pages.add(page);
        }
        for (int child = 0; child < depth; child++) {
            makeSpace(space + ".S" + child, depth - 1);
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
