package org.xwiki.contrib.xapp.test.benchmark;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/**
 * The app that is measured, with 10,000 entries in the main wiki and 100,000 in a subwiki, which has tables of its
 * own, as has each further copy. Each is filled when first needed, and kept for later runs.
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

    /** The same in every run, since the rules that are kept name this user. */
    static final String USER = "BenchUser";

    static final Fill IN_MAIN_WIKI = Fill.plain("xwiki", SMALL);
    static final Fill IN_SUBWIKI = Fill.plain("xappbench", LARGE);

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

    private static final String VACUUM = """
        xcontext.context.wikiId = '%s'
        try {
            xcontext.context.getWiki().hibernateStore.executeWrite(xcontext.context) { it.doWork { connection ->
                def tables = []
                def rows = connection.createStatement().executeQuery('select xi_table from xapp_indexes')
                while (rows.next()) { tables += ['_v', '_t'].collect { rows.getString(1) + it } }
                connection.autoCommit = true
                connection.createStatement().execute('vacuum analyze ' + tables.join(', '))
                connection.autoCommit = false
            } }
        } finally {
            xcontext.context.wikiId = 'xwiki'
        }
        print 'vacuumed'""";

    private final Host host;
    private final User user;
    private final Set<String> filled = new HashSet<>();

    Bench(Host host) {
        this.host = host;
        user = new User(host, USER, host.superadmin().password());
        if (host.superadmin().get(rest("xwiki") + "/spaces/XWiki/pages/" + USER).status() == 404) {
            byte[] salted = ("salt" + user.password()).getBytes(StandardCharsets.UTF_8);
            String hash = HexFormat.of().formatHex(Kit.io(() -> MessageDigest.getInstance("SHA-512").digest(salted)));
            host.load(Page.of(user.reference()).object(XClass.USERS, "first_name", "Ordinary", "active", true,
                "password", "hash:SHA-512:salt:" + hash));
            host.join(Group.ALL, user);
        }
    }

    Host host() {
        return host;
    }

    User user() {
        return user;
    }

    /** The URL of a wiki in the REST API. */
    String rest(String wiki) {
        return host.url() + "/rest/wikis/" + wiki;
    }

    /** The app's URL in the REST API, for one of the two sizes. */
    String app(int entries) {
        return app(entries == SMALL ? IN_MAIN_WIKI : IN_SUBWIKI);
    }

    String app(Fill fill) {
        String url = rest(fill.wiki()) + "/xapp/Bench";
        if (filled.add(fill.wiki()) && !(exists(fill.wiki()) && String.valueOf(fill.visible()).equals(total(url)))) {
            fill(fill);
            assertEquals(String.valueOf(fill.visible()), total(url));
            // A single item is read from its page, so this shows that XWiki loads the copies.
            JsonNode listed = user.get(url + "/items", "offset", fill.visible() - 1, "properties", "doc.content,"
                + fill.type().fields().stream().map(Field::name).collect(Collectors.joining(","))).ok().json().get(0);
            assertEquals(listed, user.get(url + "/items/" + listed.get("id").asText()).ok().json());
        }
        return url;
    }

    /** Builds a copy's index and gives the milliseconds that it took. It is then vacuumed, as the peer's table is. */
    double index(Fill fill) {
        String url = app(fill) + "/index";
        User admin = host.superadmin();
        long start = System.nanoTime();
        admin.put(url, "{}").ok();
        while (admin.get(url).ok().json().get("state").asText().equals("building")) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
        }
        double time = (System.nanoTime() - start) / 1e6;
        Indexes.await(admin, url);
        assertEquals("vacuumed", admin.groovy(VACUUM.formatted(fill.wiki())));
        return time;
    }

    private boolean exists(String wiki) {
        return Boolean.parseBoolean(host.superadmin().groovy("print services.wiki.exists('" + wiki + "')"));
    }

    private String total(String url) {
        return user.get(url + "/items", "limit", 0, "total", true).header("X-Total-Count");
    }

    private void fill(Fill fill) {
        String wiki = fill.wiki();
        List<Page> pages = new ArrayList<>(appPages("Bench", fill.type()));
        pages.addAll(fill.pages().get());
        if (!exists(wiki)) {
            host.superadmin().groovy("services.wiki.createWiki('%1$s', '%1$s', 'xwiki:XWiki.superadmin', true)"
                .formatted(wiki));
            pages.addAll(0, List.of(Page.defining(XClass.LIVE_TABLE), Page.defining(XClass.TEMPLATE_PROVIDER)));
        }
        host.superadmin().request("POST", rest(wiki)).options("backup", true).body(xar(pages)).send().ok();
        sql(wiki, resource("fill.sql").replace("ENTRIES", String.valueOf(fill.entries())) + fill.sql());
    }

    /** For a copy that a section has changed. The next run fills it anew, which is quicker than undoing that. */
    void drop(Fill fill) {
        host.superadmin().groovy("services.wiki.deleteWiki('" + fill.wiki() + "')");
    }

    void sql(String wiki, String statements) {
        byte[] sql = statements.getBytes(StandardCharsets.UTF_8);
        assertEquals("filled", host.superadmin().groovy(FILL.formatted(wiki, Base64.getEncoder().encodeToString(sql))));
    }

    /** What App Within Minutes makes for an app with nested entries. */
    static List<Page> appPages(String space, XClass type) {
        String template = space + ".Code." + space + "Template";
        return List.of(Page.defining(type).hidden(),
            Page.of(space + ".WebHome").object(XClass.LIVE_TABLE, "class", type.name()),
            Page.of(template).hidden().object(type),
            Page.of(template + "Provider").hidden().object(XClass.TEMPLATE_PROVIDER, "template", template, "terminal",
                false, "creationRestrictions", List.of(space)));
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

    static String resource(String name) {
        return Kit.io(() -> {
            try (InputStream input = Bench.class.getResourceAsStream("/benchmark/" + name)) {
                return new String(input.readAllBytes(), StandardCharsets.UTF_8);
            }
        });
    }
}
