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
import org.openapitools.codegen.DefaultGenerator;
import org.openapitools.codegen.config.CodegenConfigurator;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** OpenAPI Generator's Java client, as it comes, works against the server. */
class GeneratedClientTest {
    private static final String PROGRAM = """
        import org.openapitools.client.ApiClient;
        import org.openapitools.client.api.DefaultApi;
        import org.openapitools.client.model.*;

        public class Program {
            public static void main(String[] args) throws Exception {
                DefaultApi api = new DefaultApi(new ApiClient()
                    .setRequestInterceptor(request -> request.header("Authorization", System.getenv("AUTHORIZATION"))));
                %s
            }
        }""";

    private final Host host = Host.shared();

    @Test
    void itCreatesListsAndDeletesAnItem(@TempDir Path folder) throws IOException {
        App app = OddApp.load(host);
        assertEquals(List.of("true scifi", "2 5"), run(folder, app.id(), """
            Input data = new Input().name("Made").qty(7L).genre(Input.GenreEnum.SCIFI);
            Item made = api.createItem(new Write().data(data));
            for (Item item : api.getItems("qty = 7", null, null, null, null, null, null, null, null, null)) {
                System.out.println(item.getId().equals(made.getId()) + " " + item.getData().getGenre());
            }
            api.deleteItem(made.getId(), null, null);
            System.out.println(api.queryItems(new ListOptions().order("qty"), null).size() + " " + api.delete());"""));
        assertEquals(List.of("full", "stale"), host.superadmin().get(app.path("items")).ids());
    }

    @Test
    void itDoesSoForEveryRealApplication(@TempDir Path folder) throws IOException {
        for (String app : RealClasses.load(host)) {
            assertEquals(List.of("true", "false"), run(Files.createDirectory(folder.resolve(app)), app, """
                String id = api.createItem(new Write().data(new Input())).getId();
                ListOptions all = new ListOptions().limit(1000);
                System.out.println(api.queryItems(all, null).stream().anyMatch(item -> item.getId().equals(id)));
                api.deleteItem(id, null, null);
                System.out.println(api.queryItems(all, null).stream().anyMatch(item -> item.getId().equals(id)));"""),
                app);
        }
    }

    /** Generates an app's client, and gives the lines that some statements print with it. */
    private List<String> run(Path folder, String app, String statements) throws IOException {
        Path document =
            Files.write(folder.resolve("app.json"), host.superadmin().get(Kit.path(app, "openapi.json")).bytes());
        new DefaultGenerator().opts(new CodegenConfigurator().setGeneratorName("java").setLibrary("native")
            .setInputSpec(document.toString()).setOutputDir(folder.toString())
            .addAdditionalProperty("openApiNullable", false).toClientOptInput()).generate();
        Path sources = folder.resolve("src/main/java");
        String libraries = System.getProperty("java.class.path");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, "-proc:none", "-encoding", "UTF-8",
            "-cp", libraries, "-sourcepath", sources.toString(), "-d", folder.toString(),
            Files.writeString(sources.resolve("Program.java"), PROGRAM.formatted(statements)).toString());
        assertEquals(0, status, log::toString);

        return Command.run(folder, Map.of("AUTHORIZATION", host.superadmin().authorization()),
            Path.of(System.getProperty("java.home"), "bin", "java"), "-XX:TieredStopAtLevel=1",
            "-cp", folder + File.pathSeparator + libraries, "Program").ok().lines().toList();
    }
}
