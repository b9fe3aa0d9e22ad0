package org.xwiki.contrib.xapp.test.changes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Receiver;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The ways of writing that only XWiki has, as a feed and a webhook hear of them. */
class XWikiWritersTest {
    private static final String SCRIPT = """
        def context = xcontext.context
        def wiki = context.getWiki()
        def (page, type) = ['%s.e0.WebHome', '%s'].collect { services.model.resolveDocument(it) }
        def document = wiki.getDocument(page, context).clone()
        %s
        print 'done'""";

    private final Receiver receiver = new Receiver();

    private User admin;

    private App app;

    private Follower client;

    private String webhook;

    @BeforeAll
    static void needXWiki() {
        Needs.xwiki();
    }

    @BeforeEach
    void follow() {
        admin = Host.shared().superadmin();
        app = FeedTest.parts(Host.shared(), 0);
        app.entry("e0", "qty", 0).object(app.xclass(), "qty", 1);
        app.load();
        webhook = admin.post(app.path("webhooks"), map("url", receiver.url())).ok().header("Location");
        client = new Follower(Host.shared().guest(), app);
        client.expect("stored e0", "stored e0^1");
    }

    @AfterEach
    void stop() {
        admin.delete(webhook).ok();
        receiver.close();
    }

    private void run(String groovy) {
        assertEquals("done", admin.groovy(SCRIPT.formatted(app.space(), app.xclass().name(), groovy)));
    }

    /** A last write shows that nothing else is coming. */
    private void assertSent(String... summaries) {
        admin.put(app.item("end"), map()).ok();
        Kit.await(() -> receiver.await(0).contains("item.created end"));
        assertEquals(List.of(summaries), receiver.await(0).subList(0, receiver.await(0).indexOf("item.created end")));
    }

    @Test
    void aSaveInsideALargerTransactionCountsIfThatIsCommitted() {
        String save = """
            document.getXObject(type, 0).setLongValue('qty', 5)
            document.removeXObject(document.getXObject(type, 1))
            wiki.hibernateStore.%s(context) { wiki.saveDocument(document, context) }
            wiki.store.flushCache()""";
        run(save.formatted("executeRead"));
        client.expect();
        run(save.formatted("executeWrite"));
        client.expect("deleted e0^1", "stored e0");
        assertSent("item.updated e0", "item.deleted e0^1");
    }

    @Test
    void aPageThatIsSavedOverIsChangedRatherThanDeleted() {
        run("""
            def fresh = new com.xpn.xwiki.doc.XWikiDocument(page)
            fresh.newXObject(type, context).setLongValue('qty', 5)
            wiki.saveDocument(fresh, context)""");
        client.expect("deleted e0^1", "stored e0");
        assertSent("item.updated e0", "item.deleted e0^1");
    }

    @Test
    void soIsOneWhoseHistoryAnImportReplaces() {
        Page page = Page.at(app.space(), "e0", "WebHome").object(app.xclass(), "qty", 5).object(app.xclass(), "qty", 1);
        ByteArrayOutputStream xar = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(xar)) {
            zip.putNextEntry(new ZipEntry("page.xml"));
            zip.write(page.toXml().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        admin.request("POST", admin.host().url() + "/rest/wikis/xwiki")
            .options("backup", true, "historyStrategy", "RESET").body(xar.toByteArray()).send().ok();
        client.expect("stored e0", "stored e0^1");
        assertSent("item.updated e0");
    }

    @Test
    void aRollbackARenameAndARestoreAreHeardAndATranslationIsNot() {
        admin.patch(app.item("e0"), map("qty", 5)).ok();
        run("wiki.rollback(document, '1.1', context)");
        Host.shared().load(Page.at(app.space(), "e0", "WebHome").translation("fr").title("Zéro"));
        client.expect("stored e0", "stored e0^1");
        run("""
            wiki.deleteDocument(document, context)
            wiki.restoreFromRecycleBin(wiki.recycleBinStore.getAllDeletedDocuments(document, context, true)*.id.max(),
                'Restored', context)
            wiki.renameDocument(page, services.model.resolveDocument('%s.r.WebHome'), true, [], [], context)"""
            .formatted(app.space()));
        client.expect("deleted e0", "deleted e0^1", "stored r", "stored r^1");
        Kit.await(() -> receiver.await(0).size() == 10);
        assertEquals(List.of("updated", "updated", "deleted", "created", "deleted"), receiver.await(0).stream()
            .filter(each -> each.endsWith(" e0")).map(each -> each.split("[. ]")[1]).toList());
    }
}
