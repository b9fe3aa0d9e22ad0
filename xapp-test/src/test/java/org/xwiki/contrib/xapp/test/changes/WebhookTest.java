package org.xwiki.contrib.xapp.test.changes;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.index.Site;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Managing webhooks, and what they send. The wiki must have 127.0.0.1, and no other, in xapp.webhooks.hosts. */
class WebhookTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = FeedTest.parts(host, 0);

    private final Receiver receiver = new Receiver();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        admin.get(app.path("webhooks")).ok().json()
            .forEach(each -> admin.delete(app.path("webhooks", each.get("id").asText())).ok());
        receiver.close();
    }

    private String create(User user, Object... settings) {
        return user.post(app.path("webhooks"), map(settings)).expect(201).header("Location");
    }

    private JsonNode awaitDelivery(String webhook, Predicate<JsonNode> test) {
        Kit.await(() -> test.test(admin.get(webhook + "/deliveries").ok().json().path(0)));
        return admin.get(webhook + "/deliveries").ok().json().get(0);
    }

    @OnEachDatabase
    void eachEventIsSignedAndHasTheItemAsItWasThen(Database database) {
        User root = database.host().superadmin();
        App stock = database.host().app("Stock", Field.string("name"), Field.number("qty"), Field.password("pin"))
            .load();
        Response made = root.post(stock.path("webhooks"), map("url", receiver.url())).expect(201);
        JsonNode first = root.put(stock.item("a"), map("name", "Öl \"🙂\" <b>", "qty", 1, "pin", "1234")).ok().json();
        root.put(stock.path("items", "a", "files", "a.txt"), new byte[] {'a'}).ok();
        JsonNode second = root.patch(stock.item("a"), map("qty", 2)).ok().json();
        root.delete(stock.item("a")).ok();

        assertEquals(List.of("item.created a", "item.updated a", "item.deleted a"), receiver.await(3));
        List<JsonNode> bodies = receiver.accepted().stream().map(Receiver.Received::json).toList();
        assertEquals(List.of(first, second, second), bodies.stream().map(body -> body.at("/data/item")).toList());
        assertEquals(json(map("app", stock.id(), "item", second, "changes", map("qty", map("from", 1, "to", 2)))),
            bodies.get(1).get("data"));
        assertEquals(json("{\"from\": null, \"to\": 1}"), bodies.get(0).at("/data/changes/qty"));
        assertTrue(Instant.parse(bodies.get(0).get("timestamp").asText()).toEpochMilli()
            >= made.json().get("created").asLong());
        assertFalse(bodies.toString().contains("hash:"));
        receiver.verify(made.json().get("secret").asText(), folder);
        root.delete(made.header("Location")).ok();
    }

    @Test
    void onlyAdministratorsManageThemAndTheSecretIsShownOnce() {
        Response made = admin.post(app.path("webhooks"), map("url", receiver.url(), "events", List.of("deleted")));
        String webhook = made.expect(201).header("Location");
        ObjectNode shown = (ObjectNode) made.json();
        assertTrue(shown.remove("secret").asText().startsWith("whsec_"));
        assertEquals(json(map("id", shown.get("id"), "url", receiver.url(), "events", List.of("deleted"), "query", null,
            "active", true, "owner", admin.reference(), "created", shown.get("created"), "problem", null)), shown);
        assertEquals(shown, admin.get(webhook).ok().json());
        assertEquals(shown, admin.patch(webhook, shown).ok().json());
        assertEquals(json(List.of(shown)), admin.get(app.path("webhooks")).ok().json());

        User editor = host.user("Editor");
        app.rights().allow("admin", editor);
        app.load();
        Stream.of(editor.get(app.path("webhooks")), editor.post(app.path("webhooks"), map("url", receiver.url())),
            editor.get(webhook), editor.patch(webhook, map("active", false)), editor.delete(webhook),
            editor.get(webhook + "/deliveries"), editor.post(webhook + "/deliveries/x/resend", map()))
            .forEach(answer -> answer.error(403, "forbidden", "administrators"));
        host.guest().get(webhook).error(401, "unauthenticated");
        admin.get(FeedTest.parts(host, 0).path("webhooks", shown.get("id").asText())).error(404, "not_found");
        assertEquals("1 deleted", admin.velocity("#set ($all = $services.xapp.getApp('" + app.id()
            + "').getWebhooks())$all.size() $all[0].events[0]"));
        assertEquals(json(map("id", shown.get("id"), "deleted", true)), admin.delete(webhook).ok().json());
        admin.get(webhook).error(404, "not_found");
    }

    /** Nothing is written afterwards, so none of these addresses would be called even if it were accepted. */
    @Test
    void mistakesAndOtherHostsAreRefused() {
        for (String url : List.of("http://receiver.invalid/", "http://127.0.0.1.invalid/",
            "https://a.invalid#127.0.0.1", "http://localhost/")) {
            admin.post(app.path("webhooks"), map("url", url)).error(422, "invalid", "xapp.webhooks.hosts");
        }
        for (Object url : List.of("", 5, "127.0.0.1/hook", "ftp://127.0.0.1/", "http://127.0.0.1@a.invalid/",
            "http://127.0.0.1/a b", "http://127.0.0.1:99999/")) {
            admin.post(app.path("webhooks"), map("url", url)).error(422, "invalid", "The url");
        }
        JsonNode error = admin.post(app.path("webhooks"), map("events", List.of("changed"), "query", "qyt = 1",
            "active", "yes", "secret", "mine")).error(422, "invalid", "qty", "created, updated, deleted");
        assertEquals(List.of("events", "query", "active", "secret", "url"),
            error.get("fields").properties().stream().map(Map.Entry::getKey).toList());
        assertEquals(0, admin.get(app.path("webhooks")).ok().json().size());
    }

    @Test
    void noHostIsAllowedByDefaultAndAPortCanBeNamed() {
        for (String hosts : List.of("", "a.invalid, 127.0.0.1:1")) {
            try (SandboxHost other = Host.sandbox(builder -> builder.property("xapp.webhooks.hosts", hosts))) {
                other.superadmin().post(FeedTest.parts(other, 0).path("webhooks"), map("url", receiver.url()))
                    .error(422, "invalid", "xapp.webhooks.hosts");
            }
        }
    }

    @Test
    void oneThatIsNotActiveOrNotAskedSendsNothing() {
        String webhook = create(admin, "url", receiver.url(), "active", false, "events", List.of("deleted", "created"));
        admin.put(app.item("a"), map("qty", 1)).ok();
        admin.patch(webhook, map("active", true)).ok();
        admin.patch(app.item("a"), map("qty", 2)).ok();
        app.template("qty", 5);
        app.load();
        admin.delete(app.item("a")).ok();
        assertEquals(List.of("item.deleted a"), receiver.await(1));
    }

    @Test
    void aFailureIsRetriedAndHoldsUpOnlyItsItem() {
        AtomicInteger calls = new AtomicInteger();
        try (Receiver flaky = new Receiver(id -> calls.incrementAndGet() == 1 ? 500 : 200)) {
            String webhook = create(admin, "url", flaky.url());
            admin.post(app.path("batch"), Stream.of("a", "b").map(id -> map("op", "store", "id", id)).toList()).ok();
            String failed = app.item(flaky.await(1).get(0).endsWith("a") ? "b" : "a");
            admin.patch(failed, map("qty", 2)).ok();
            assertEquals(List.of("item.created", "item.created", "item.updated"),
                flaky.await(3).stream().map(each -> each.split(" ")[0]).toList());
            assertEquals(flaky.all.get(0).id(), flaky.all.get(2).id());

            awaitDelivery(webhook, last -> last.path("type").asText().equals("item.updated")
                && last.get("state").asText().equals("delivered"));
            JsonNode retried = admin.get(webhook + "/deliveries", "offset", 2, "state", "delivered").ok().json().get(0);
            assertEquals(json(map("id", flaky.all.get(0).id(), "type", "item.created", "item", flaky.all.get(0).item(),
                "state", "delivered", "created", retried.get("created"), "attempts", 2, "lastAttempt",
                retried.get("lastAttempt"), "nextAttempt", null, "status", 200, "error", null, "response", "")),
                retried);
            assertEquals("pending", admin.post(webhook + "/deliveries/" + retried.get("id").asText() + "/resend", map())
                .ok().json().get("state").asText());
            Kit.await(() -> flaky.all.size() == 5);
            assertEquals(flaky.all.get(0).body(), flaky.all.get(4).body());
            admin.post(webhook + "/deliveries/none/resend", map()).error(404, "not_found");
            admin.get(webhook + "/deliveries", "state", "done").error(400, "bad_request", "delivered");
        }
    }

    @Test
    void aReceiverThatHangsRedirectsOrNeverEndsHoldsUpNobody() {
        try (Receiver hanging = new Receiver(id -> 200, (exchange, status) -> new CountDownLatch(1).await());
            Receiver moved = new Receiver(id -> 307, (exchange, status) -> {
                exchange.getResponseHeaders().add("Location", receiver.url());
                exchange.sendResponseHeaders(status, -1);
            });
            Receiver endless = new Receiver(id -> 200, (exchange, status) -> {
                exchange.sendResponseHeaders(status, 0);
                while (!Thread.interrupted()) {
                    exchange.getResponseBody().write("\0x".repeat(100).getBytes(StandardCharsets.UTF_8));
                }
            })) {
            List<String> webhooks =
                Stream.of(hanging, moved, endless).map(each -> create(admin, "url", each.url())).toList();
            admin.put(app.item("a"), map("qty", 1)).ok();
            Kit.await(() -> hanging.all.size() == 1);
            admin.put(app.item("b"), map("qty", 1)).ok();
            assertEquals(List.of("item.created a", "item.created b"), endless.await(2));

            Predicate<JsonNode> tried = last -> last.path("attempts").asInt() > 0;
            assertEquals("\uFFFDx".repeat(512), awaitDelivery(webhooks.get(2), tried).get("response").asText());
            assertTrue(awaitDelivery(webhooks.get(1), tried).get("error").asText().contains("not followed"));
            Kit.await(() -> admin.get(webhooks.get(0) + "/deliveries").ok().text().contains("No answer came within"));
            assertEquals(List.of(), receiver.all);
        }
    }

    @Test
    void itStopsWhenItsOwnerIsNoAdministratorAnyMore() {
        User owner = host.user("Owner");
        Runnable dismiss = host.join(Group.ADMINS, owner);
        String webhook = create(owner, "url", receiver.url());
        admin.put(app.item("a"), map("qty", 1)).ok();
        String delivery = awaitDelivery(webhook, last -> last.path("state").asText().equals("delivered")).get("id")
            .asText();
        dismiss.run();
        admin.put(app.item("b"), map("qty", 1)).ok();
        Kit.await(() -> !admin.get(webhook).ok().json().get("active").asBoolean());
        assertTrue(admin.get(webhook).json().get("problem").asText().contains(owner.reference()));
        admin.post(webhook + "/deliveries/" + delivery + "/resend", map()).error(409, "conflict");
        assertEquals(1, receiver.all.size());

        assertEquals(admin.reference(), admin.patch(webhook, map("active", true)).ok().json().get("owner").asText());
        assertEquals(List.of("item.created a", "item.created b"), receiver.await(2));
    }

    @Test
    void itStopsWhenItsReceiverIsGoneOrItsQueryNoLongerFits() {
        try (Receiver gone = new Receiver(id -> 410)) {
            String ended = create(admin, "url", gone.url());
            String filtered = create(admin, "url", receiver.url(), "query", "name = 'x'");
            app.add(Page.defining(XClass.of(app.xclass().name(), Field.number("qty"))));
            app.load();
            admin.put(app.item("a"), map("qty", 1)).ok();
            Kit.await(() -> admin.get(ended).ok().json().get("problem").asText().contains("410"));
            Kit.await(() -> admin.get(filtered).ok().json().get("problem").asText().contains("\"name\""));
            admin.patch(filtered, map("active", true)).error(422, "invalid", "name");
            admin.patch(filtered, map("active", true, "query", map("qty", 1))).ok();
            assertEquals(List.of("item.created a"), receiver.await(1));
        }
    }

    @OnEachDatabase
    void aDeliveryIsGivenUpAfterADayAndTheNextOneGoes(Database database) {
        Needs.sandbox();
        Set<String> first = ConcurrentHashMap.newKeySet();
        try (Site site = Site.on(database, folder);
            Receiver picky = new Receiver(id -> first.isEmpty() && first.add(id) || first.contains(id) ? 503 : 200)) {
            User root = site.host().superadmin();
            App own = FeedTest.parts(site.host(), 0);
            String deliveries = root.post(own.path("webhooks"), map("url", picky.url())).ok().header("Location")
                + "/deliveries";
            root.put(own.item("a"), map("qty", 1)).ok();
            root.put(own.item("a"), map("qty", 2)).ok();
            for (int attempts : List.of(1, 2)) {
                Kit.await(() -> root.get(deliveries).ok().json().path(1).path("attempts").asInt() == attempts);
                JsonNode waiting = root.get(deliveries).ok().json().get(1);
                assertEquals(5_000L * attempts,
                    waiting.get("nextAttempt").asLong() - waiting.get("lastAttempt").asLong());
            }
            site.sql("update xapp_deliveries set xd_due = 1, xd_first = xd_first - 86400000 where xd_attempts > 0");
            assertEquals(List.of("item.updated a"), picky.await(1));
            assertEquals(List.copyOf(first), root.get(deliveries, "state", "failed").ids());
        }
    }
}
