package org.xwiki.contrib.xapp.test.bulk;

import java.io.IOException;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.export;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** Exports on a host that streams them from their start. */
class StreamedExportTest {
    @Test
    void aFileArrivesWholeOrItsTransferBreaks() {
        try (SandboxHost host = Host.sandbox(settings -> settings.property("xapp.rest.streamAfterSeconds", "0"))) {
            User admin = host.superadmin();
            App app = host.app("Streamed", Field.textArea("text"));
            app.entry("a", "text", "short");
            app.entry("b", "text", "x".repeat(30_000));
            app.load();
            for (String format : Transfers.FORMATS) {
                Response file = admin.get(app.path("export"), "format", format).ok();
                assertNull(file.header("Content-Length"));
                assertNotNull(file.header("XWiki-User"));
                assertStatus(importFile(admin, app.path(), file.bytes()), "done", 0, 0, 2, 0);
            }
            admin.patch(app.item("b"), map("text", "x".repeat(40_000))).ok();
            assertTrue(assertThrows(IllegalStateException.class, () -> export(admin, app.path(), "xlsx"))
                .getCause() instanceof IOException);
        }
    }
}
