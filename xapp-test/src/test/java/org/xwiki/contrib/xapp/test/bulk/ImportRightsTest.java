package org.xwiki.contrib.xapp.test.bulk;

import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.await;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.start;

/** Who may start an import, and who may see it. */
class ImportRightsTest {
    private static final Host HOST = Host.shared();

    private static final User ADA = HOST.user("Ada");

    private static final User OWNER = HOST.user("Owner");

    private final App app = HOST.app("Guarded", Field.number("qty"));

    @Test
    void whoCouldWriteNoRowIsRefusedAtOnce() {
        app.rights().allow("edit", OWNER);
        app.entry("a", "qty", 1);
        app.entry("b", "qty", 1).allow("edit", OWNER);
        app.load();
        for (boolean dryRun : List.of(false, true)) {
            start(HOST.guest(), app.path(), "qty\n1\n", "dryRun", dryRun).error(401, "unauthenticated", "edit");
            start(ADA, app.path(), "qty\n1\n", "dryRun", dryRun).error(403, "forbidden", "edit");
        }
        // Had it been read, this would be an unsupported type of file.
        start(ADA, app.path(), "%PDF-" + "x".repeat(30_000_000)).error(403, "forbidden");
    }

    @Test
    void editingOneItemIsEnough() {
        app.rights().allow("edit", OWNER);
        User member = HOST.user("Member");
        app.entry("a", "qty", 1).allow("edit", ADA);
        app.entry("b", "qty", 1).allow("edit", HOST.group("Team", member));
        assertStatus(importFile(ADA, app.load().path(), "@id,qty\na,2\n"), "done", 0, 1, 0, 0);
        assertStatus(importFile(member, app.path(), "@id,qty\nb,2\n"), "done", 0, 1, 0, 0);
    }

    @Test
    void soIsAnItemInASpaceWithOtherRights() {
        app.rights().allow("edit", OWNER);
        app.entry("a", "qty", 1);
        app.add(Page.at(app.space(), "a", "WebPreferences").allow("edit", ADA));
        assertStatus(importFile(ADA, app.load().path(), "@id,qty\na,2\n"), "done", 0, 1, 0, 0);
    }

    @Test
    void soIsAnItemOutsideTheApp() {
        app.rights().allow("edit", OWNER);
        Page far = app.add(Page.at(Kit.unique("Far"), "Item").object(app.xclass(), "qty", 1));
        assertStatus(importFile(ADA, app.load().path(), "@id,qty\n@" + far.reference() + ",2\n"), "done", 0, 1, 0, 0);
    }

    @Test
    void soIsCreating() {
        app.entry("a", "qty", 1).allow("edit", OWNER);
        assertStatus(importFile(ADA, app.load().path(), "qty\n2\n"), "done", 1, 0, 0, 0);
    }

    @Test
    void aPlainClassCanBeUsedWhereverOneMayEdit() {
        App plain = HOST.plainApp("Plain", Field.number("qty"));
        plain.rights().allow("edit", OWNER);
        String file = "@id,qty\n@" + Kit.unique("Mine") + ".Item,2\n";
        assertStatus(importFile(ADA, plain.load().path(), file), "done", 1, 0, 0, 0);
    }

    /** On the shared host, other tests leave pages that the guest may edit. */
    @Test
    void soTheGuestIsRefusedWhereNoPageIsOpenToThem() {
        try (SandboxHost host = Host.sandbox(builder -> { })) {
            for (String path : List.of("/@pages", host.plainApp("Plain", Field.number("qty")).load().path())) {
                start(host.guest(), path, "@id\n@A.B\n").error(401, "unauthenticated");
            }
        }
    }

    @Test
    void anAdministratorFindsReadsAndCancelsAnyJob() {
        User admin = HOST.user("Admin", Group.ADMINS);
        String job = start(ADA, app.load().path(), "qty\n" + "1\n".repeat(400_000), "dryRun", true).expect(202)
            .header("Location");
        try {
            JsonNode found = admin.get("/@jobs").ok().json().valueStream()
                .filter(each -> each.get("url").asText().equals(job)).findFirst().orElseThrow();
            assertEquals(List.of(app.id(), ADA.reference(), "running"),
                Stream.of("app", "user", "state").map(key -> found.get(key).asText()).toList());
            ADA.get("/@jobs").error(403, "forbidden");
            HOST.guest().get("/@jobs").error(401, "unauthenticated");
            OWNER.delete(job).error(404, "not_found");
            admin.delete(job).ok();
            assertEquals("cancelled", await(admin, job, status -> false).get("state").asText());
        } finally {
            ADA.delete(job);
        }
    }
}
