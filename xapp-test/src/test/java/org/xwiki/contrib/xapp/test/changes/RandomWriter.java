package org.xwiki.contrib.xapp.test.changes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.ws.rs.DELETE;

import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.definitions.WayToWrite;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/**
 * Writes entries of its own in every way, and remembers what was acknowledged. An entry whose name starts with "s" has
 * a rule that hides it from the reader, and one in the space Closed is hidden by that space's.
 */
final class RandomWriter {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    /** By item, in order: the number that was stored, "back" for the same values under this id, or "deleted". */
    final Map<String, List<String>> acknowledged = new HashMap<>();

    final Set<Way> ways = EnumSet.noneOf(Way.class);

    private final App app;

    private final User reader;

    private final String name;

    private final Random random;

    private final List<String> open;

    /** Those from {@link #RIGHTS} on may reset the reader's feed. */
    enum Way { STORE, FORM, IMPORT, DELETE, RENAME, RESTORE, IN_CLOSED_SPACE, STORE_SECRET, RIGHTS, REPLACE_SECRET }

    RandomWriter(App app, User reader, int number, long seed) {
        this.app = app;
        this.reader = reader;
        name = "w" + number;
        random = new Random(seed + number);
        open = IntStream.range(0, 8).mapToObj(i -> name + "e" + i).toList();
    }

    /** Makes each way once, in an order of its own. A node that is down fails them, which leaves the outcome open. */
    void round(Cluster.Node node, boolean changeRights) {
        List<Way> order =
            new ArrayList<>(EnumSet.range(Way.STORE, changeRights ? Way.REPLACE_SECRET : Way.STORE_SECRET));
        order.add(Way.STORE);
        Collections.shuffle(order, random);
        for (Way way : order) {
            try {
                if (write(node, way, open.get(random.nextInt(open.size())), NUMBERS.incrementAndGet())) {
                    ways.add(way);
                }
            } catch (IllegalStateException e) {
                assertInstanceOf(IOException.class, e.getCause(), e::toString);
            }
        }
    }

    private boolean write(Cluster.Node node, Way way, String id, int number) {
        User admin = app.host().superadmin().on(node.host());
        BiFunction<String, String, Request> call = (method, path) -> node.request(admin, method, path);
        Map<String, Object> data = map("qty", number);
        String closed = "@" + app.space() + ".Closed." + id;
        return switch (way) {
            case STORE -> note(call.apply("PUT", app.item(id)).body(data).send(), id, number);
            case FORM -> app.host().isXWiki() && call.apply("GET", app.item(id)).options("existing", true).send()
                .status() == 200 && note(new WayToWrite(WayToWrite.Kind.FORM, admin)
                    .change(new Defined(app.host(), app.id()), id, "qty", number), id, number);
            case IMPORT -> load(node, entry(id, number), id, number);
            case DELETE -> note(call.apply("DELETE", app.item(id)).send(), id, "deleted");
            case RENAME -> note(call.apply("POST", app.item(id) + "/rename").body(map("id", name + "r" + number))
                .send(), id, "deleted") && note(name + "r" + number, "back");
            case RESTORE -> restore(call);
            case IN_CLOSED_SPACE -> number % 3 == 0 ? note(call.apply("DELETE", app.item(closed)).send(), closed,
                "deleted") : note(call.apply("PUT", app.item(closed)).body(data).send(), closed, number);
            case STORE_SECRET -> note(call.apply("PATCH", app.item("s" + name)).body(data).send(), "s" + name, number);
            case RIGHTS -> changeRights(call, number);
            case REPLACE_SECRET -> note(call.apply("DELETE", app.item("s" + name)).send(), "s" + name, "deleted")
                | load(node, secret(number), "s" + name, number);
        };
    }

    private boolean restore(BiFunction<String, String, Request> call) {
        for (JsonNode entry : call.apply("GET", app.path("trash")).options("limit", 1000).send().ok().json()) {
            String id = entry.get("id").asText();
            String path = app.path("trash", entry.get("trashId").asText(), "restore");
            if (open.contains(id) && note(call.apply("POST", path).body(map()).send(), id, "back")) {
                return true;
            }
        }
        return false;
    }

    /** Hides or shows one entry that the reader has seen at the start, by its own rule or by that of its space. */
    private boolean changeRights(BiFunction<String, String, Request> call, int number) {
        String space = "@" + app.space() + "." + name + "v.";
        String rule = number % 2 == 0 ? Kit.path(XClass.RIGHTS.name(), "items", space + "WebHome")
            : Kit.path(XClass.GLOBAL_RIGHTS.name(), "items", space + "WebPreferences");
        return call.apply("PUT", rule).body(map("allow", random.nextBoolean(), "levels", List.of("view"), "users",
            List.of(reader.reference()))).send().status() / 100 == 2;
    }

    Stream<Page> firstPages() {
        return Stream.concat(Stream.of(secret(0), entry(name + "v", 0)), open.stream().map(id -> entry(id, 0)));
    }

    private Page secret(int number) {
        return entry("s" + name, number).deny("view", reader);
    }

    private Page entry(String id, int number) {
        return Page.at(app.space(), id, "WebHome").object(app.xclass(), "qty", number);
    }

    private boolean load(Cluster.Node node, Page page, String id, int number) {
        if (node.host() != null) {
            node.host().load(page);
        }
        return node.host() != null && note(id, number);
    }

    private boolean note(Response answer, String id, Object what) {
        return answer.status() / 100 == 2 && note(id, what);
    }

    private boolean note(String id, Object what) {
        return acknowledged.computeIfAbsent(id, any -> new ArrayList<>()).add(what.toString());
    }
}
