package org.xwiki.contrib.xapp.test.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** What a new sandbox does with no setting. */
class SafeDefaultsTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void onSandbox() {
        Needs.sandbox();
    }

    @Test
    void aUserCannotMakeThemselvesAnAdministrator() {
        User user = Host.shared().user("Climber");
        user.put(path("XWiki.XWikiGroups", "items", "XWikiAdminGroup^9"), map("member", user.reference()))
            .error(403, "forbidden");
        user.patch(path("XWiki.XWikiUsers", "items", "Admin"), map("password", "mine")).error(403, "forbidden");
    }

    @Test
    void aBuiltProjectIsLoadedFromItsSources() throws IOException {
        Files.writeString(folder.resolve("pom.xml"), "<project/>");
        for (String part : List.of("src", "target")) {
            Files.writeString(Files.createDirectory(folder.resolve(part)).resolve("Page.xml"),
                Page.of("Built.Page").title(part).toXml());
        }
        try (SandboxHost host = Host.sandbox(builder -> builder.load(folder))) {
            assertEquals("src", host.guest().get(path("@pages", "items", "Built.Page")).data().get("title").asText());
        }
    }

    @Test
    void aFileThatIsNoSourceStopsTheStart() throws IOException {
        Path file = Files.writeString(folder.resolve("export.tar.gz"), "Something else");
        String message = assertThrows(SandboxException.class, () -> Sandbox.builder().port(0).load(file).start())
            .getMessage();
        assertTrue(message.contains("export.tar.gz: it is not a XAR"), message);
    }
}
