package org.xwiki.contrib.xapp.test.methods;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import javax.tools.ToolProvider;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openapitools.codegen.DefaultGenerator;
import org.openapitools.codegen.config.CodegenConfigurator;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Receiver;

import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** OpenAPI Generator's Java client, as it comes, works against the server. */
class GeneratedClientTest {
    private static final String PROGRAM = """
        import org.openapitools.client.ApiClient;
        import org.openapitools.client.api.DefaultApi;
        import org.openapitools.client.model.*;

        public class Program {
            public static void main(String[] args) throws Exception {
                DefaultApi api = new DefaultApi(new ApiClient().%s);
                %s
            }
        }""";

    private static final String NATIVE = "native";

    private static final Map<String, String> SIGN_IN = Map.of(
        NATIVE, "setRequestInterceptor(request -> request.header(\"Authorization\", System.getenv(\"AUTHORIZATION\")))",
        "okhttp-gson", "addDefaultHeader(\"Authorization\", System.getenv(\"AUTHORIZATION\"))");

    private final Host host = Host.shared();

    @ParameterizedTest
    @ValueSource(strings = {NATIVE, "okhttp-gson"})
    void itCreatesListsDeletesAndChangesOnlyWhatWasSet(String library, @TempDir Path folder) throws IOException {
        App app = OddApp.load(host);
        ObjectNode expected = (ObjectNode) host.superadmin().get(app.item("full")).data();
        String json = library.equals(NATIVE) ? "ApiClient.createDefaultObjectMapper().writeValueAsString"
            : "org.openapitools.client.JSON.serialize";

        assertEquals(List.of("true scifi", "2 5", "{\"data\":{\"qty\":1}}", "[oak]", "[]"),
            run(folder, app.id(), library, """
            Input data = new Input().name("Made").qty(7L).genre(Input.GenreEnum.SCIFI);
            Item made = api.createItem(new Write().data(data));
            for (Item item : api.getItems("qty = 7", null, null, null, null, null, null, null, null, null,
                null, null, null, null)) {
                System.out.println(item.getId().equals(made.getId()) + " " + item.getData().getGenre());
            }
            api.deleteItem(made.getId(), null, null);
            System.out.println(api.queryItems(new ListOptions().order("qty"), null).size() + " " + api.delete());
            Write change = new Write().data(new Input().qty(1L));
            System.out.println(%s(change));
            System.out.println(api.updateItem("full", change, null, null).getData().getTags());
            api.updateItem("stale", new Write().data(new Input().addTagsItem(Input.TagsEnum.ELM)), null, null);
            Write clear = new Write().data(new Input().tags(java.util.List.of()));
            System.out.println(api.updateItem("stale", clear, null, null).getData().getTags());""".formatted(json)));
        assertEquals(Kit.json(expected.put("qty", 1)), host.superadmin().get(app.item("full")).data());
        assertEquals(List.of("full", "stale"), host.superadmin().get(app.path("items")).ids());
    }

    @ParameterizedTest
    @ValueSource(strings = {NATIVE, "okhttp-gson"})
    void itQueriesAcrossAppsAndReadsLabels(String library, @TempDir Path folder) throws IOException {
        host.withSamples();
        assertEquals(List.of("Stalker Science fiction"), run(folder, "Movies", library, """
            ListOptions options = new ListOptions().query("director.name contains 'tarkóvsky'").ignoreAccents(true);
            for (Item item : api.queryItems(options.labels(true).expand("director"), null)) {
                System.out.println(item.getId() + " " + item.getDoc().getLabels().get("genre"));
            }"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {NATIVE, "okhttp-gson"})
    void itReadsTheFeedAndManagesAWebhook(String library, @TempDir Path folder) throws IOException {
        try (Receiver receiver = new Receiver()) {
            assertEquals(List.of("stored true true", "3 true", "item.updated full pending", "false 1 qty = 1", "true"),
                run(folder, OddApp.load(host).id(), library, """
                Changes first = api.getChanges(null, 1);
                ItemChange change = first.getChanges().get(0);
                System.out.println(change.getType() + " " + change.getId().equals(change.getItem().getId()) + " "
                    + first.getMore());
                Webhook made = api.createWebhook(new NewWebhook().url("%s").query("qty = 1"));
                System.out.println(made.getEvents().size() + " " + made.getSecret().startsWith("whsec_"));
                api.updateItem("full", new Write().data(new Input().qty(1L)), null, null);
                while (api.getDeliveries(made.getId(), DeliveryState.DELIVERED, null, null).isEmpty()) {
                    Thread.sleep(100);
                }
                Delivery again = api.resendDelivery(made.getId(),
                    api.getDeliveries(made.getId(), null, null, null).get(0).getId(), java.util.Map.of());
                System.out.println(again.getType() + " " + again.getItem() + " " + again.getState());
                api.updateWebhook(made.getId(), new WebhookPatch().addEventsItem(WebhookEvent.DELETED));
                Webhook paused = api.updateWebhook(made.getId(), new WebhookPatch().active(false));
                System.out.println(paused.getActive() + " " + paused.getEvents().size() + " " + paused.getQuery());
                System.out.println(api.deleteWebhook(made.getId()).getDeleted());""".formatted(receiver.url())));
        }
    }

    @Test
    void itCreatesListsAndDeletesInEveryRealApplication(@TempDir Path folder) throws IOException {
        for (String app : RealClasses.load(host)) {
            assertEquals(List.of("true", "false"), run(Files.createDirectory(folder.resolve(app)), app, NATIVE, """
                String id = api.createItem(new Write().data(new Input())).getId();
                ListOptions all = new ListOptions().limit(1000);
                System.out.println(api.queryItems(all, null).stream().anyMatch(item -> item.getId().equals(id)));
                api.deleteItem(id, null, null);
                System.out.println(api.queryItems(all, null).stream().anyMatch(item -> item.getId().equals(id)));"""),
                app);
        }
    }

    /** Generates an app's client, and gives the lines that some statements print with it. */
    private List<String> run(Path folder, String app, String library, String statements) throws IOException {
        Path document =
            Files.write(folder.resolve("app.json"), host.superadmin().get(Kit.path(app, "openapi.json")).bytes());
        DefaultGenerator generator = new DefaultGenerator();
        List.of("modelDocs", "modelTests", "apiDocs", "apiTests")
            .forEach(part -> generator.setGeneratorPropertyDefault(part, "false"));
        generator.opts(new CodegenConfigurator().setGeneratorName("java").setLibrary(library)
            .setInputSpec(document.toString()).setOutputDir(folder.toString()).toClientOptInput()).generate();
        Path sources = folder.resolve("src/main/java");
        String libraries = System.getProperty("java.class.path");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, "-proc:none", "-encoding", "UTF-8",
            "-cp", libraries, "-sourcepath", sources.toString(), "-d", folder.toString(),
            Files.writeString(sources.resolve("Program.java"), PROGRAM.formatted(SIGN_IN.get(library), statements))
                .toString());
        assertEquals(0, status, log::toString);

        return Command.run(folder, Map.of("AUTHORIZATION", host.superadmin().authorization()),
            Path.of(System.getProperty("java.home"), "bin", "java"), "-XX:TieredStopAtLevel=1",
            "-cp", folder + File.pathSeparator + libraries, "Program").ok().lines().toList();
    }
}
