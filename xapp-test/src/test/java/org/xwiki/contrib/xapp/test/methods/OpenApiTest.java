package org.xwiki.contrib.xapp.test.methods;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;

/** The OpenAPI document says what the server does. */
class OpenApiTest {
    private static final String ITEM = "/items/{id}";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    @Test
    void everyRouteAnswersAsDescribed() {
        Contract api = new Contract(admin, OddApp.load(host).id());
        Object write = map("data", map("name", "A", "genre", OddApp.KEY, "qty", null, "tags", List.of("elm"),
            "secret", "x"), "doc", map("hidden", true), "comment", "Made");

        for (String route : List.of("/", "/schema", "/methods", "/openapi.json", "/types.d.ts", "/methods/delete")) {
            api.get(route, "").ok();
        }
        api.get("/schema/{field}/values", "genre", "text", "a", "limit", 2).ok();
        api.get("/items", "", "total", true, "expand", "page", "order", "qty desc", "query", "id is empty").ok();
        api.send("post", "/query", "", map("query", map("qty", 3), "properties", "qty,doc.content")).ok();
        api.get(ITEM, "missing").ok();
        api.send("post", "/items", "", write).expect(201);
        api.send("put", ITEM, "a", write).expect(201);
        api.send("patch", ITEM, "a", map("data", map("name", "B"), "was", map("name", "A"))).ok();
        api.get(ITEM + "/history", "a", "limit", 5).ok();
        api.send("post", ITEM + "/revert", "a", map("version", "1.1")).ok();
        api.send("put", ITEM + "/files/{name}", "a", new byte[1]).expect(201);
        api.send("put", ITEM + "/files/{name}", "a", new byte[0], "checkSize", 5).expect(200);
        api.get(ITEM + "/files", "a").ok();
        api.get(ITEM + "/files/{name}", "a").ok();
        api.get(ITEM, "a", "properties", "doc.files").ok();
        api.send("delete", ITEM + "/files/{name}", "a", null).ok();
        api.send("put", ITEM, "child", map("add", map("qty", 1), "remove", map("qty", 2), "under", "a")).ok();
        api.send("post", ITEM + "/rename", "a", map("id", "z")).ok();
        api.send("delete", ITEM, "z", null).ok();
        api.send("post", "/trash/{trashId}/restore", api.get("/trash", "", "limit", 1).json().at("/0/trashId").asText(),
            map("cascade", true)).ok();
        api.send("post", "/update", "", map("query", "qty = -1", "expect", 1, "add", map("qty", 0))).expect(202);
        String deletion = api.send("post", "/delete", "", map("query", map("qty", -1), "dryRun", true)).expect(202)
            .json().get("id").asText();
        Kit.await(() -> api.get("/jobs/{job}", deletion).ok().json().get("state").asText().equals("done"));
        api.send("delete", "/jobs/{job}", deletion, null).ok();
        api.get("/aggregate", "", "groupBy", "genre,day:year", "select", "count,avg(qty)").ok();
        api.send("post", "/batch", "", List.of(map("op", "store", "id", "b", "data", map("qty", 1)),
            map("op", "delete", "id", "stale"))).ok();
        api.get("/methods/pick", "", "class", "oak", "more", "[\"A.B\"]").ok();
        api.send("post", "/methods/pick", "", map("class", "elm", "day", 5)).ok();
        api.send("post", "/methods/delete", "", map()).ok();
        api.send("post", "/methods/createItem", "", map()).ok();
        for (String format : List.of("csv", "xlsx", "jsonl")) {
            api.get("/export", "", "format", format, "order", "qty", "properties", "qty").ok();
        }
        String job = api.send("post", "/import", "", "@id,qty\nc,many".getBytes(StandardCharsets.UTF_8), "dryRun", true)
            .expect(202).json().get("id").asText();
        while (api.get("/import/{job}", job).ok().json().get("state").asText().equals("running")) {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        api.send("delete", "/import/{job}", job, null).ok();

        checkFeedAndWebhooks(api);
        api.send("put", "/index", "", null).ok();
        api.get("/index", "").ok();
        api.send("delete", "/index", "", null).ok();
        api.get("/definition", "").ok();
        api.send("patch", "/definition", "", map("fields", map("qty", map("min", 100))), "dryRun", false).ok();
        assertFalse(api.get("/violations", "", "limit", 1, "total", true).ids().isEmpty());

        api.send("patch", "/definition", "", map("itemId", "{qyt}")).expect(422);
        api.get("/items", "", "query", "qyt = 1").expect(400);
        api.get("/items", "", "limit", 1_000_000).expect(400);
        api.get(ITEM, "missing", "existing", true).expect(404);
        api.send("put", ITEM, "a", map("data", map("genre", "western"))).expect(422);
        api.send("post", "/batch", "", List.of(map("op", "delete", "id", "missing"))).expect(422);
        assertEquals(Set.of(), api.untried());
    }

    @Test
    void queriesAcrossAppsAnswerAsDescribed() {
        host.withSamples();
        Contract api = new Contract(admin, "Movies");
        String under = "@Movies.WebHome";

        api.get("/items", "", "ignoreAccents", true, "under", under, "labels", true,
            "expand", "director.director@Movies").ok();
        api.send("post", "/query", "", map("ignoreAccents", true, "under", under, "labels", true, "rendered", "")).ok();
        api.get(ITEM, "Stalker", "labels", true, "rendered", "name").expect(host.isXWiki() ? 200 : 501);
        api.get("/aggregate", "", "groupBy", "genre", "select", "countDistinct(director)", "ignoreAccents", true,
            "under", under, "order", "genre:label desc", "limit", 2, "labels", true).ok();
        api.get("/export", "", "properties", "director.name", "ignoreAccents", true, "under", under, "labels", true)
            .ok();
    }

    @Test
    void everyRouteHasJustTheOptionsThatItsCallTakes() {
        String app = OddApp.load(host).id();
        Contract api = new Contract(admin, app);

        for (String route : List.of("/items", ITEM, "/aggregate", "/export", "/violations", "/trash", "/changes")) {
            String refusal = admin.get(path(app) + route.replace("{id}", "full"), "noSuch", 1).error(400, "bad_request")
                .get("error").asText();
            assertEquals(Set.of(refusal.split("The options are: ")[1].split(", ")), api.options(route), route);
        }
        Set<String> inBody = new HashSet<>();
        api.document().at("/components/schemas/ListOptions/properties").fieldNames().forEachRemaining(inBody::add);
        assertEquals(api.options("/items"), inBody);
    }

    @Test
    void theExamplesOfFiltersRun() {
        host.withSamples();
        Contract movies = new Contract(admin, "Movies");
        List<String> inGuide = Pattern.compile("(?s)```\n(.*?)```")
            .matcher(movies.document().at("/info/description").asText()).results()
            .flatMap(block -> block.group(1).lines()).toList();
        assertFalse(inGuide.isEmpty());
        inGuide.forEach(filter -> assertFalse(movies.get("/items", "", "query", filter).ids().isEmpty(), filter));

        Contract any = new Contract(admin, OddApp.load(host).id());
        List<String> ofOption = any.document().at("/components/parameters/query/examples").findValuesAsText("value");
        assertFalse(ofOption.isEmpty());
        ofOption.forEach(filter -> any.get("/items", "", "query", filter).ok());
    }

    @Test
    void wrongValuesDoNotFitAndLabelsStayText() {
        Contract api = new Contract(admin, OddApp.load(host).id());
        JsonNode input = api.document().at("/components/schemas/Input");

        for (Object wrong : List.of(map("genre", "western"), map("tags", List.of("ash")), map("qty", 1.5),
            map("nmae", "a"), map("sum", "1"))) {
            assertNotEquals(Set.of(), api.faults(input, json(wrong)), wrong::toString);
        }
        assertFalse(api.document().at("/components/schemas/Data/properties").has("secret"));
        assertHas(input.at("/properties/name/description").asText(), "\\<img src=x\\> \\[a\\](b)");
    }

    @Test
    void itHasTheReleasesVersionAndEveryErrorCode() throws IOException {
        Contract api = new Contract(admin, OddApp.load(host).id());

        assertEquals(Files.readString(Needs.projectRoot().resolve("pom.xml")).split("</?version>")[1],
            api.document().at("/info/version").asText());
        assertEquals(json(Stream.of(ErrorCode.values()).map(ErrorCode::toString).toList()),
            api.document().at("/components/schemas/Error/properties/code/enum"));
        api.send("patch", ITEM, "full", map("data", map("qty", 1), "was", null)).ok();
        api.send("post", "/query", "", map("params", null)).ok();
    }

    @Test
    void theSamplesAndPagesAreDescribed() {
        host.withSamples();
        List.of("Movies", "FAQ.FAQClass", "PersonSpace", "Customers", "Tickets", "@pages", "XWiki.XWikiUsers")
            .forEach(this::checkReads);
    }

    @Test
    void aWriteNeedsNoFieldTakesNoSequenceAndKeepsToTheRange() {
        host.withSamples();
        Contract api = new Contract(admin, "Tickets");
        api.get("/definition", "").ok();
        JsonNode input = api.document().at("/components/schemas/Input");
        assertEquals(Set.of(), api.faults(input, json(map("hours", 1000))));
        for (Object wrong : List.of(map("hours", -1), map("hours", 1000.5), map("number", 9))) {
            assertNotEquals(Set.of(), api.faults(input, json(wrong)), wrong::toString);
        }
        assertEquals(json(true), api.document().at("/components/schemas/Data/properties/number/readOnly"));
    }

    @Test
    void aDeclaredMethodKeepsItsNameFromALaterBuiltIn() {
        App app = host.app("Own", Field.string("name"));
        List.of("checkItems", "getChanges").forEach(name -> app.add(Page.at(app.space(), "Code", name).author(admin)
            .object(XClass.METHOD, "app", app.id(), "name", name, "code", "#set ($result = 1)")));
        JsonNode paths = new Contract(admin, app.load().id()).document().get("paths");
        assertEquals("checkItems", paths.at("/~1methods~1checkItems/post/operationId").asText());
        assertEquals("checkItemsBuiltIn", paths.at("/~1violations/get/operationId").asText());
        assertEquals("getChangesBuiltIn", paths.at("/~1changes/get/operationId").asText());
    }

    @Test
    void everyRealApplicationIsDescribed() throws IOException {
        RealClasses.load(host).forEach(this::checkReads);
    }

    private void checkFeedAndWebhooks(Contract api) {
        String since = api.get("/changes", "", "since", "now").ok().json().get("next").asText();
        api.get("/changes", "", "limit", 2).ok();
        String webhook = "/webhooks/{webhook}";
        try (Receiver receiver = new Receiver()) {
            String id = api.send("post", "/webhooks", "", map("url", receiver.url(), "query", "qty = 77",
                "events", List.of("created", "updated", "deleted"), "active", true)).expect(201).json().get("id")
                .asText();
            api.send("put", ITEM, "hooked", map("data", map("qty", 77))).ok();
            receiver.bodies(1);
            api.send("patch", ITEM, "hooked", map("data", map("name", "C"))).ok();
            receiver.bodies(2);
            api.send("delete", ITEM, "hooked", null).ok();
            api.untried().remove("receiveDelivery");
            JsonNode message = api.document().at("/components/schemas/WebhookMessage");
            receiver.bodies(3).forEach(body -> assertEquals(Set.of(), api.faults(message, body), body::toString));
            Kit.await(() -> api.get(webhook + "/deliveries", id, "state", "delivered").ok().ids().size() == 3);
            String delivery = api.get(webhook + "/deliveries", id, "offset", 1, "limit", 1).ids().get(0);
            api.send("post", webhook + "/deliveries/{delivery}/resend", List.of(id, delivery), map()).ok();
            api.send("patch", webhook, id, map("query", null, "active", false)).ok();
            api.send("patch", webhook, id, map("events", List.of("seen"))).expect(422);
            api.get("/webhooks", "").ok();
            api.get(webhook, id).ok();
            api.send("delete", webhook, id, null).ok();
        }
        Kit.await(() -> api.get("/changes", "", "since", since).ok().json().get("changes").size() > 0);
    }

    private void checkReads(String app) {
        Contract api = new Contract(admin, app);
        api.get("/schema", "").ok();
        api.get(ITEM, app.equals("@pages") ? "No.Such" : "noSuch").ok();
        api.get("/items", "", "limit", 300).ids().stream().limit(2).forEach(id -> {
            api.get(ITEM, id).ok();
            api.get(ITEM + "/history", id).ok();
        });
    }
}
