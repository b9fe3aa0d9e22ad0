package org.xwiki.contrib.xapp.test.index;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.definitions.WayToWrite;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.OnTwoNodes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Every kind of writer, on two nodes where there are two, while an index is built and afterwards. */
class IndexWritersTest {
    private static final long SEED = Long.getLong("xapp.seed", 2014);

    private static final int ENTRIES = Integer.getInteger("xapp.entries", 60);

    private static final int WRITERS = 4;

    /** XWiki's own deletion, then either its restoration or a rename. */
    private static final String MOVE = """
        def context = xcontext.context
        def wiki = context.getWiki()
        def page = wiki.getDocument(services.model.resolveDocument(request.page), context)
        def missing = page.isNew()
        if (!missing && request.to) {
            wiki.renameDocument(page.documentReference, services.model.resolveDocument(request.to), true, [], [],
                context)
        } else if (!missing) {
            wiki.deleteDocument(page, context)
            def id = wiki.recycleBinStore.getAllDeletedDocuments(page, context, true)*.id.max()
            wiki.restoreFromRecycleBin(id, 'Restored', context)
        }
        print missing ? 'missing' : 'moved'""";

    private final Set<Integer> ways = ConcurrentHashMap.newKeySet();

    private App app;

    private User reader;

    private Page mover;

    @TempDir
    private Path folder;

    /** A sandbox hears nothing of another's apps, so each test has its own, whose second node starts after the app. */
    private Site site;

    @AfterEach
    void stop() {
        site.close();
    }

    @OnEachDatabase
    void theFinishedIndexEqualsThePages(Database database) {
        site = Site.on(database, folder);
        Host host = site.host();
        app = Stock.app(host, ENTRIES);
        reader = host.user("Reader");
        if (host.isXWiki()) {
            mover = Page.at(app.space() + "Tools", "Move").content("{{groovy}}" + MOVE + "{{/groovy}}");
            host.load(mover);
        }
        User admin = host.superadmin();
        List<User> nodes = List.of(admin, WayToWrite.hasTwoNodes(database) ? admin.on(host.secondNode()) : admin);
        AtomicBoolean done = new AtomicBoolean();
        together(WRITERS + 1, writer -> {
            if (writer < WRITERS) {
                write(nodes.get(writer % 2), writer, done);
                return null;
            }
            try {
                Kit.await(() -> !ways.isEmpty());
                Indexes.create(admin, app.path("index"));
                ways.clear();
                Kit.await(() -> ways.size() == (host.isXWiki() ? 7 : 4));
                return null;
            } finally {
                done.set(true);
            }
        });
        Stock.assertIndexEqualsPages(app, admin, reader);
    }

    /** Each writer has entries of its own, as XWiki's writers fail on a page that another is saving. */
    private void write(User admin, int writer, AtomicBoolean done) {
        Random random = new Random(SEED + writer);
        for (int round = 0; !done.get(); round++) {
            String id = "e" + (random.nextInt(ENTRIES / WRITERS + 3) * WRITERS + writer);
            String page = app.space() + "." + id + ".WebHome";
            int way = random.nextInt(app.host().isXWiki() ? 7 : 4);
            boolean written = switch (way) {
                case 0 -> wrote(admin.put(app.item(id), map("qty", random.nextInt(20), "tags", List.of("b"))).ok());
                case 1 -> wrote(admin.delete(app.item(id)));
                case 2, 3 -> {
                    Page entry = Page.of(page).title("Imported " + round).object(app.xclass(), "name", "Saw " + round);
                    admin.host().load(way == 2 ? entry : entry.deny("view", reader));
                    yield true;
                }
                case 4 -> wrote(new WayToWrite(WayToWrite.Kind.FORM, admin).change(new Defined(app.host(), app.id()),
                    id, "name", "Öl " + round, "title", "Saved " + round));
                default -> {
                    String said = admin.get(admin.host().url() + "/bin/get" + mover.path(), "outputSyntax", "plain",
                        "page", page, "to", way == 5 ? "" : app.space() + ".r" + writer + "x" + round + ".WebHome")
                        .ok().text().strip();
                    assertTrue(Set.of("moved", "missing").contains(said), said);
                    yield said.equals("moved");
                }
            };
            if (written) {
                ways.add(way);
            }
        }
    }

    private static boolean wrote(Response answer) {
        return (answer.status() == 404 ? answer : answer.ok()).status() != 404;
    }

    @OnTwoNodes
    void aWriteOnOneNodeIsInTheNextListOnTheOther(Database database) {
        site = Site.on(database, folder);
        Host host = site.host();
        App stock = Stock.app(host, 3);
        List<User> nodes = List.of(host.superadmin(), host.superadmin().on(host.secondNode()));
        // The second node now believes that there is no index.
        nodes.get(1).put(stock.item("e0"), map("qty", 1)).ok();
        nodes.get(0).put(stock.path("index"), "{}").ok();
        for (int qty = 100, whenReady = 0; whenReady < 20; qty++) {
            nodes.get(qty % 2).put(stock.item("n" + qty % 2), map("qty", qty)).ok();
            assertEquals(List.of("n" + qty % 2),
                nodes.get(1 - qty % 2).get(stock.path("items"), "query", "qty = " + qty).ids());
            List<String> states = nodes.stream().map(node -> node.get(stock.path("index")).json().get("state").asText())
                .toList();
            assertFalse(states.contains("failed") || qty > 1_000, states::toString);
            whenReady += states.equals(List.of("ready", "ready")) ? 1 : 0;
        }
    }
}
