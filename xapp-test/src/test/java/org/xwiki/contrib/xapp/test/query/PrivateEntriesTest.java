package org.xwiki.contrib.xapp.test.query;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.Subject;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Hundreds of entries that are each private to their owner stay so while entries, rules and groups change. */
class PrivateEntriesTest {
    private static final int COUNT = 280;

    /** By name, which is also the order of their numbers. */
    private final Map<String, Ticket> tickets = new TreeMap<>();
    private final Map<Subject, Set<Subject>> members = new HashMap<>();

    private Host host;
    private App app;
    private App desks;
    private User ann;
    private User bo;
    private User cy;

    /**
     * @param owner the only one who may view it; null for everyone
     * @param bySpace whether the rule is in the WebPreferences of the entry's own space
     */
    private record Ticket(int qty, Subject owner, boolean bySpace) {
    }

    @OnEachDatabase
    void eachCallerGetsTheirOwnAfterEveryChange(Database database) {
        host = database.host();
        ann = host.user("Ann");
        bo = host.user("Bo");
        cy = host.user("Cy");
        Group team = host.group("Team");
        Group staff = host.group("Staff");
        setMembers(team, ann);
        setMembers(staff, team, bo);
        desks = host.app("Desks", Field.string("name"));
        desks.entry("desk");
        app = host.app("Tickets", Field.number("qty"), Field.dbList("desk", desks.load().xclass().name()));
        for (int i = 0; i < 2 * COUNT; i++) {
            // Most belong to owners who never call, each to another.
            String stranger = "XWiki.Stranger" + i;
            List<Subject> owners = List.of(ann, bo, team, staff);
            put(i, i % 25 < owners.size() ? owners.get(i % 25) : () -> stranger, i >= COUNT);
        }
        put(900, null, false);
        check("at first");

        put(901, ann, false);
        put(902, bo, true);
        put(903, team, true);
        check("after entries were added");
        put(0, bo, false);
        put(5, ann, false);
        put(300, cy, true);
        put(305, team, true);
        check("after rules were edited");
        put(6, null, false);
        put(306, null, true);
        put(900, cy, false);
        check("after rules were removed and added");
        setMembers(team, cy);
        check("after a member was replaced");
        setMembers(staff, bo);
        check("after a group left another");
        Stream.of("e025", "e325", "e901").forEach(name -> {
            host.superadmin().delete(app.item(name)).ok();
            tickets.remove(name);
        });
        check("after entries were deleted");
        put(25, cy, false);
        check("after an entry came back with another owner");
        deleteRules("e307");
        check("after a WebPreferences was deleted");
        Stream.of("e050", "e350").forEach(name -> {
            host.superadmin().patch(app.item(name), Map.of("qty", 1000 + tickets.get(name).qty())).ok();
            tickets.compute(name, (key, old) -> new Ticket(1000 + old.qty(), old.owner(), old.bySpace()));
        });
        check("after values were edited");
    }

    /** Creating a page gives no right to view it, but XWiki treats creators apart, so they vary. */
    private void put(int number, Subject owner, boolean bySpace) {
        String name = "e%03d".formatted(number);
        Ticket old = tickets.put(name, new Ticket(number, owner, bySpace));
        Page preferences = Page.at(app.space(), name, "WebPreferences").hidden();
        Page rules = bySpace ? app.add(preferences) : null;
        if (old == null || !bySpace) {
            Page page = app.entry(name, "qty", number, "desk", desks.space() + ".desk.WebHome")
                .creator(List.of(ann, bo, host.superadmin()).get(number % 3));
            rules = bySpace ? rules : page;
        }
        if (owner != null) {
            rules.allow(number % 2 == 0 ? "view" : "view,edit", owner);
        }
    }

    private void setMembers(Group group, Subject... subjects) {
        host.load(group.page(subjects));
        members.put(group, Set.of(subjects));
    }

    /** xapp deletes no WebPreferences, and the sandbox can only replace one. */
    private void deleteRules(String name) {
        if (host.isXWiki()) {
            host.superadmin().groovy("xwiki.getDocument('%s.%s.WebPreferences').delete()".formatted(app.space(), name));
        } else {
            app.add(Page.at(app.space(), name, "WebPreferences"));
        }
        tickets.compute(name, (key, old) -> new Ticket(old.qty(), null, true));
    }

    private boolean covers(Subject owner, User user) {
        return owner == null || owner == user
            || members.getOrDefault(owner, Set.of()).stream().anyMatch(member -> covers(member, user));
    }

    private void check(String when) {
        app.load();
        for (User user : List.of(ann, bo, cy, host.guest())) {
            String where = user + " " + when;
            List<String> own = tickets.keySet().stream().filter(name -> covers(tickets.get(name).owner(), user))
                .sorted(Comparator.comparing(name -> -tickets.get(name).qty())).toList();
            Response first = user.get(app.path("items"), "order", "qty desc", "limit", 40, "total", true).ok();
            assertEquals(own, Paging.follow(user, first), where);
            assertEquals("" + own.size(), first.header("X-Total-Count"), where);
            assertEquals(own.stream().sorted().limit(5).toList(), user.get(app.path("items"), "limit", 5).ids(), where);
            assertEquals(Kit.json(List.of(Map.of("count", own.size(), "sum(qty)",
                own.stream().mapToInt(name -> tickets.get(name).qty()).sum()))),
                user.get(app.path("aggregate"), "select", "count,sum(qty)").ok().json(), where);
            assertEquals(List.of("desk"), user.get(desks.path("items"), "query",
                "count(desk@" + app.id() + ") = " + own.size()).ids(), where);
        }
    }
}
