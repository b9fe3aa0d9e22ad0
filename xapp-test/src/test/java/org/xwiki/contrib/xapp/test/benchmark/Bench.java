package org.xwiki.contrib.xapp.test.benchmark;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/**
 * The app that is measured, with 10,000 entries in the main wiki and 100,000 in a subwiki, which has tables of its
 * own. Each is filled when first needed, and kept for later runs.
 */
final class Bench {
    static final int SMALL = 10_000;
    static final int LARGE = 100_000;
    static final XClass TYPE = XClass.of("Bench.Code.BenchClass", Field.string("name"),
        Field.staticList("genre", "drama|action|scifi|comedy|horror"), Field.number("budget"),
        Field.number("rating", "double"), Field.bool("seen"), Field.date("released"), Field.textArea("notes"),
        Field.staticList("tags", "oak|elm|ash|fir").multiple().relational());
    static final Object[] VALUES = {"name", "Film", "genre", "drama", "budget", 0, "rating", 5.5, "seen", true,
        "released", 0L, "notes", "Some notes", "tags", List.of("oak", "elm")};

    private static final String SUBWIKI = "xappbench";
    private static final String FILL = """
        def context = xcontext.context
        def store = context.getWiki().hibernateStore
        assert store.databaseProductName.productName == 'PostgreSQL' : 'The benchmark needs PostgreSQL'
        def sql = new String('%2$s'.decodeBase64(), 'UTF-8')
        context.wikiId = '%1$s'
        try {
          store.executeWrite(context) { it.doWork { connection -> connection.createStatement().execute(sql) } }
        } finally {
          context.wikiId = 'xwiki'
        }
        context.getWiki().store.flushCache()
        print 'filled'""";

    private final Host host;
    private final User user;
    private final Set<Integer> filled = new HashSet<>();

    Bench(Host host) {
        this.host = host;
        user = host.user("Ordinary");
    }

    Host host() {
        return host;
    }

    User user() {
        return user;
    }

    /** The app's URL in the REST API, for one of the two sizes. */
    String app(int entries) {
        String wiki = entries == SMALL ? "xwiki" : SUBWIKI;
        String url = host.url() + "/rest/wikis/" + wiki + "/xapp/Bench";
        if (filled.add(entries) && !(exists(wiki) && String.valueOf(entries).equals(total(url)))) {
            fill(wiki, entries);
            assertEquals(String.valueOf(entries), total(url));
            // A single item is read from its page, so this shows that XWiki loads the copies.
            JsonNode listed = user.get(url + "/items", "offset", entries - 1, "properties", "doc.content,"
                + TYPE.fields().stream().map(Field::name).collect(Collectors.joining(","))).ok().json().get(0);
            assertEquals(listed, user.get(url + "/items/" + listed.get("id").asText()).ok().json());
        }
        return url;
    }

    private boolean exists(String wiki) {
        return Boolean.parseBoolean(host.superadmin().groovy("print services.wiki.exists('" + wiki + "')"));
    }

    private String total(String url) {
        return user.get(url + "/items", "limit", 0, "total", true).header("X-Total-Count");
    }

    private void fill(String wiki, int entries) {
        List<Page> pages = new ArrayList<>(List.of(Page.defining(TYPE).hidden(),
            Page.of("Bench.WebHome").object(XClass.LIVE_TABLE, "class", TYPE.name()),
            Page.of("Bench.Code.BenchTemplate").hidden().object(TYPE),
            Page.of("Bench.Code.BenchTemplateProvider").hidden().object(XClass.TEMPLATE_PROVIDER, "template",
                "Bench.Code.BenchTemplate", "terminal", false, "creationRestrictions", List.of("Bench")),
            Page.of("Bench.E0.WebHome").title("Entry 0").object(TYPE, VALUES)));
        if (!exists(wiki)) {
            host.superadmin().groovy("services.wiki.createWiki('%1$s', '%1$s', 'xwiki:XWiki.superadmin', true)"
                .formatted(wiki));
            pages.addAll(0, List.of(Page.defining(XClass.LIVE_TABLE), Page.defining(XClass.TEMPLATE_PROVIDER)));
        }
        host.superadmin().request("POST", host.url() + "/rest/wikis/" + wiki).options("backup", true).body(xar(pages))
            .send().ok();
        byte[] sql = resource("fill.sql").replace("ENTRIES", String.valueOf(entries)).getBytes(StandardCharsets.UTF_8);
        assertEquals("filled", host.superadmin().groovy(FILL.formatted(wiki, Base64.getEncoder().encodeToString(sql))));
    }

    private static byte[] xar(List<Page> pages) {
        return Kit.io(() -> {
            ByteArrayOutputStream xar = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(xar)) {
                for (Page page : pages) {
                    zip.putNextEntry(new ZipEntry(page.reference() + ".xml"));
                    zip.write(page.toXml().getBytes(StandardCharsets.UTF_8));
                }
            }
            return xar.toByteArray();
        });
    }

    /** Puts a script in a page, and gives the URL that runs it. */
    String script(String file) {
        String language = file.endsWith(".vm") ? "velocity" : "groovy";
        Page page = Page.at("Bench", "Code", file.replace('.', '-')).hidden()
            .content("{{%1$s wiki=\"false\"}}\n%2$s{{/%1$s}}".formatted(language, resource(file)));
        host.load(page);
        return host.url() + "/bin/get" + page.path() + "?outputSyntax=plain";
    }

    private static String resource(String name) {
        return Kit.io(() -> {
            try (InputStream input = Bench.class.getResourceAsStream("/benchmark/" + name)) {
                return new String(input.readAllBytes(), StandardCharsets.UTF_8);
            }
        });
    }
}
