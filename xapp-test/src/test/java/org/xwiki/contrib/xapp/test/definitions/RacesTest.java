package org.xwiki.contrib.xapp.test.definitions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.AfterEach;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/**
 * Eight writers at once, spread over the nodes and the ways to write that the host has. {@code -Dxapp.races} sets the
 * rounds of each race; five times as many items are numbered.
 */
class RacesTest {
    private static final int ROUNDS = Integer.getInteger("xapp.races", 20);

    private Host host;

    private List<WayToWrite> writers;

    /** A sandbox hears nothing of another's definitions, so there the second node starts after them. */
    private void start(Database database) {
        host = Host.shared().isXWiki() ? database.host() : database.sandbox(builder -> { });
    }

    private void ready(Database database, Defined... apps) {
        writers = WayToWrite.eight(database, host.user("Racer", Group.ADMINS));
        for (Defined app : apps) {
            writers.forEach(writer -> Kit.await(() -> writer.user().get(app.path("definition")).status() == 200));
        }
    }

    @AfterEach
    void stop() {
        if (host instanceof SandboxHost sandbox) {
            sandbox.close();
        }
    }

    /** XWiki's own writers answer a refusal with 500, and xapp never does. */
    private boolean won(int writer, Response answer, int refusal) {
        if (answer.status() / 100 != 2) {
            answer.expect(writers.get(writer).kind() == WayToWrite.Kind.XAPP ? refusal : 500);
        }
        return answer.status() / 100 == 2;
    }

    private List<JsonNode> all(Defined app) {
        List<JsonNode> items = new ArrayList<>();
        for (String next = app.path("items") + "?limit=1000"; next != null;) {
            Response page = host.superadmin().get(next).ok();
            page.json().forEach(item -> items.add(item.get("data")));
            next = page.next();
        }
        return items;
    }

    @OnEachDatabase
    void exactlyOneWinsAUniqueValue(Database database) {
        start(database);
        Defined app = Defined.create(host, "Race", "'fields': {'code': {'type': 'String', 'unique': true}}");
        ready(database, app);
        together(8, i -> writers.get(i).create(app, "own" + i).ok());
        for (int round = 0; round < ROUNDS; round++) {
            String code = "c" + round;
            boolean creates = round % 2 == 0;
            List<Boolean> wins = together(8, i -> won(i, creates
                ? writers.get(i).create(app, code + "w" + i, "code", code)
                : writers.get(i).change(app, "own" + i, "code", code), 422));
            assertEquals(1, Collections.frequency(wins, true), code + wins);
            assertEquals(List.of((creates ? code + "w" : "own") + wins.indexOf(true)),
                host.superadmin().get(app.path("items"), "query", Map.of("code", code)).ids());
        }
    }

    @OnEachDatabase
    void everyCreationGetsANumberOfItsOwn(Database database) {
        start(database);
        Defined app = Defined.create(host, "Race",
            "'fields': {'number': {'type': 'Number', 'sequence': true}, 'name': {'type': 'String'}}");
        ready(database, app);
        int each = (5 * ROUNDS + 7) / 8;
        together(8, i -> IntStream.range(0, each)
            .mapToObj(n -> writers.get(i).create(app, "w" + i + "n" + n, "name", "x").ok()).toList());
        assertEquals(8 * each,
            all(app).stream().map(data -> data.get("number").asInt()).filter(n -> n > 0).distinct().count());
    }

    @OnEachDatabase
    void noReferenceOutlivesItsTargetUnderRestrict(Database database) {
        start(database);
        Defined firms = Defined.create(host, "Firms", "'fields': {'name': {'type': 'String'}}");
        Defined app = Defined.create(host, "Race",
            "'fields': {'to': {'type': 'Reference', 'app': '%s', 'onDelete': 'restrict'}}", firms);
        ready(database, firms, app);
        Set<Boolean> deleted = new HashSet<>();
        Random pauses = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            String firm = "f" + round;
            int deleter = round % 8;
            // With few referrers and a moving start, either side wins and the two transactions meet.
            Set<Integer> referrers = Set.of((deleter + 1 + round / 8 % 3) % 8, (deleter + 5) % 8);
            long pause = round < 2 ? 3000 - 6000 * round : pauses.nextInt(40) - 20;
            writers.get(deleter).user().put(firms.item(firm), map()).ok();
            List<Boolean> wins = together(8, i -> {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(i == deleter ? pause : -pause));
                return i == deleter ? won(i, writers.get(i).delete(firms, firm), 409) : referrers.contains(i)
                    && won(i, writers.get(i).create(app, firm + "w" + i, "to", firms.page(firm)), 422);
            });
            assertEquals(wins.get(deleter), referrers.stream().noneMatch(wins::get), firm + wins);
            assertEquals(wins.get(deleter), firms.stored(firm).isMissingNode());
            deleted.add(wins.get(deleter));
        }
        assertEquals(Set.of(true, false), deleted);
        assertEquals(List.of(), app.violations());
    }

    @OnEachDatabase
    void withRefuseStaleSavesNoAcknowledgedWriteIsUndone(Database database) {
        start(database);
        Defined app = Defined.create(host, "Race", IntStream.range(0, 8)
            .mapToObj(i -> "'f" + i + "': {'type': 'Number'}")
            .collect(Collectors.joining(", ", "'refuseStaleSaves': true, 'fields': {", "}")));
        ready(database, app);
        app.put(host.superadmin(), "a", "{}").ok();
        writers.forEach(writer -> Kit.await(() -> writer.user().get(app.item("a"), "existing", true).status() == 200));
        // Alone, each of them gets through, once its node has heard of the one before.
        IntStream.range(0, 8).forEach(i -> Kit.await(() -> won(i, writers.get(i).change(app, "a", "f" + i, 0), 200)));
        int[] acknowledged = new int[8];
        for (int round = 1; round <= ROUNDS; round++) {
            int value = round;
            List<Boolean> wins = together(8, i -> won(i, writers.get(i).change(app, "a", "f" + i, value), 200));
            JsonNode stored = app.stored("a");
            IntStream.range(0, 8).forEach(i -> {
                acknowledged[i] = wins.get(i) ? value : acknowledged[i];
                assertEquals(acknowledged[i], stored.get("f" + i).asInt(), () -> "f" + i + " of " + stored + wins);
            });
        }
    }
}
