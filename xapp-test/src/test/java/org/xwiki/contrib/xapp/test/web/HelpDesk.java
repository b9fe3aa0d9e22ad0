package org.xwiki.contrib.xapp.test.web;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

/** Tickets of which a guest may view one, a restricted user two and an editor all three, with markup in their texts. */
final class HelpDesk {
    static final String OPEN = "<b>Open</b> **o** (y)";

    static final String CUSTOMER = "<b>North</b> {{info}}n{{/info}}";

    static final String FILE = "<b>plan **f** {{info}}.txt";

    static final String SECRET = "Merger";

    final Host host = Host.shared();

    final User editor = host.user("Editor");

    final User restricted = host.user("Restricted");

    /** Writes the pages, with no script right and no view of any ticket. */
    final User author = host.user("Author");

    final App app;

    private int pages;

    HelpDesk() {
        App customers = host.app("Customers", Field.string("name").label("Name"));
        customers.entry("north", "name", CUSTOMER).title("North");
        customers.load();
        app = host.app("Desk", Field.string("subject").label("<b>Subject</b> **s**"),
            Field.staticList("status", "open=" + OPEN + "|closed=Closed").label("Status"),
            Field.number("hours", "double").label("Hours"), Field.date("due").label("Due"),
            Field.dbList("customer", customers.xclass().name()).label("Customer"));
        app.rights().deny("edit", restricted).deny("script", author);
        app.entry("public", "subject", Explorer.MARKUP, "status", "open", "hours", 0.004,
            "due", "2026-03-15 12:00:00.0", "customer", customers.space() + ".north.WebHome")
            .attachment(FILE, new byte[] {1}).deny("view", author);
        app.entry("staff", "subject", "Printer", "status", "closed", "hours", 2.0, "due", "2026-04-15 12:00:00.0")
            .allow("view", editor, restricted);
        app.entry("secret", "subject", SECRET, "status", "open", "hours", 40.0, "due", "2026-04-16 12:00:00.0")
            .allow("view", editor);
        app.load();
    }

    /** A new page of the app. */
    Page page(String content) {
        Page page = Page.at(app.space(), "Report" + ++pages).title("Report").content(content).author(author);
        host.load(page);
        return page;
    }

    /** All that the files of a page's HTML export say, within its content. */
    static String export(User reader, Page page) {
        byte[] zip = reader.request("GET", reader.host().url() + "/bin/export" + page.path())
            .options("format", "html").send().ok().bytes();
        return Kit.io(() -> {
            try (ZipInputStream files = new ZipInputStream(new ByteArrayInputStream(zip))) {
                for (ZipEntry file = files.getNextEntry(); file != null; file = files.getNextEntry()) {
                    if (file.getName().startsWith("pages/")) {
                        return new String(files.readAllBytes(), StandardCharsets.UTF_8);
                    }
                }
                throw new AssertionError("The export has no page");
            }
        });
    }
}
