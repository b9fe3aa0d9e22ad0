package org.xwiki.contrib.xapp.test.changes;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.index.Site;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The feed shows what a listing does, names nothing else, and resets only where it cannot tell. */
class FeedRightsTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final User reader = host.user("Reader");

    private final App app = FeedTest.parts(host, 1);

    private final Follower client = new Follower(reader, app);

    @Test
    void anItemWithRulesOfItsOwnIsNeverNamed() {
        client.expect("stored e0");
        app.entry("secret", "qty", 1).deny("view", reader);
        app.entry("mine", "qty", 1).allow("view", reader);
        app.load();
        client.expect("stored mine");
        admin.patch(app.item("secret"), map("qty", 2)).ok();
        admin.patch(app.item("mine"), map("qty", 2)).ok();
        client.expect("stored mine");

        Follower administrator = new Follower(admin, app);
        administrator.catchUp();
        admin.delete(app.item("secret")).ok();
        client.expect("reset", "stored e0", "stored mine");
        administrator.expect("deleted secret");
        assertEquals(Set.of("e0", "mine"), client.told);
    }

    @Test
    void anItemThatIsClosedGoesAndComesBackWhenItIsOpened() {
        client.expect("stored e0");
        String rule = Kit.path(XClass.RIGHTS.name(), "items", "@" + app.space() + ".e0.WebHome");
        admin.put(rule, map("allow", false, "levels", List.of("view"), "users", List.of(reader.reference()))).ok();
        client.expect("reset");
        admin.delete(rule).ok();
        client.expect("stored e0");
    }

    @Test
    void anItemThatIsMadeAgainBehindRulesGoes() {
        client.expect("stored e0");
        admin.delete(app.item("e0")).ok();
        app.entry("e0", "qty", 1).deny("view", reader);
        app.load();
        Follower slow = new Follower(route -> reader.request("GET", app.path(route)), 1);
        slow.cursor = client.cursor;
        slow.copy.putAll(client.copy);
        slow.expect("reset");
        client.expect("reset");
    }

    @Test
    void nothingIsSaidOfAClosedSpaceEvenOnceItIsOpened() {
        String inside = "@" + app.space() + ".Closed.";
        Page preferences = Page.at(app.space(), "Closed", "WebPreferences");
        host.load(Page.at(app.space(), "Closed", "WebPreferences").deny("view", reader));
        client.expect("stored e0");
        Stream.of("a", "b", "c").forEach(name -> admin.put(app.item(inside + name), map("qty", 1)).ok());
        admin.delete(app.item(inside + "a")).ok();
        client.expect();

        admin.delete(app.item(inside + "b")).ok();
        host.load(preferences);
        client.expect("reset", "stored " + inside + "c", "stored e0");
        assertEquals(Set.of("e0", inside + "c"), client.told);
    }

    @Test
    void aGroupResetsItsMembersAndOtherRightsResetNobody() {
        Group outsiders = host.group("Outsiders");
        app.entry("inner", "qty", 1).deny("view", outsiders);
        app.load();
        client.expect("stored e0", "stored inner");
        host.join(outsiders, host.user("Other"));
        host.load(Page.at(Kit.unique("Elsewhere"), "WebPreferences").deny("view", reader));
        client.expect();
        Runnable leave = host.join(outsiders, reader);
        client.expect("reset", "stored e0");
        leave.run();
        client.expect("reset", "stored e0", "stored inner");
    }

    @Test
    void whereRulesAloneMayNotDecideADeletionResets() {
        try (SandboxHost other = Host.sandbox(builder -> builder.property("xapp.rights.pageByPage", "true"))) {
            App parts = FeedTest.parts(other, 2);
            Follower guest = new Follower(other.guest(), parts);
            guest.catchUp();
            other.superadmin().patch(parts.item("e0"), map("qty", 9)).ok();
            guest.expect("stored e0");
            other.superadmin().delete(parts.item("e0")).ok();
            guest.expect("reset", "stored e1");
        }
    }

    @Test
    void whoeverMayNotViewTheAppIsRefused() {
        client.expect("stored e0");
        app.rights().deny("view", reader);
        app.load();
        reader.get(app.path("changes"), "since", client.cursor).error(403, "forbidden");
    }

    /** A sandbox never hears of another's writes, which is the slowest that a cluster can be. */
    @OnTwoNodes
    void aNodeThatHasNotHeardOfNewRulesGoesByThem(Database database) {
        try (Site site = Site.on(database, null)) {
            User user = site.host().user("Reader");
            App shared = FeedTest.parts(site.host(), 2);
            User there = user.on(site.host().secondNode());
            Kit.await(() -> there.get(shared.item("e1")).status() == 200);
            Follower remote = new Follower(there, shared);
            remote.expect("stored e0", "stored e1");
            shared.entry("e1", "qty", 5).deny("view", user);
            shared.load();
            remote.expect("reset", "stored e0");
            shared.add(Page.at(shared.space(), "e0", "WebPreferences").deny("view", user));
            shared.load();
            remote.expect("reset");
        }
    }
}
