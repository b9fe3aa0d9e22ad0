package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;

import com.fasterxml.jackson.databind.JsonNode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;
import static org.xwiki.contrib.xapp.test.kit.Kit.unique;

/** xapp beside listeners, and beside writers that take none of its locks. */
class OtherWritersTest extends OnXWiki {
    private static final String EVENTS = "org.xwiki.bridge.event.";

    private static final String USER_EVENTS = "com.xpn.xwiki.internal.event.";

    private static final String DELETE = """
        def gone = context.getWiki().getDocument(page.documentReference, context).clone()
        context.getWiki().deleteDocument(gone, context)
        """;

    private App app;

    @BeforeEach
    void makeApp() {
        app = host.app("Raced", Field.string("ours"), Field.string("theirs"));
        app.entry("a", "ours", "old", "theirs", "old");
        app.load();
    }

    /** Runs Groovy, with {@code event}, {@code page} and {@code context}, at the next such event of an entry. */
    private void once(String event, String id, String groovy) {
        root.groovy("""
            def observation = services.component.getInstance(org.xwiki.observation.ObservationManager)
            def name = UUID.randomUUID().toString(), listener
            listener = [getName: { name }, getEvents: { [new %s()] }, onEvent: { event, page, context ->
              if (page.fullName == '%s') {
                observation.removeListener(name)
                %s
              }
            }] as org.xwiki.observation.EventListener
            observation.addListener(listener)
            """.formatted(event, entry(app, id).reference(), groovy));
    }

    private String write(String field) {
        return """
            def other = context.getWiki().getDocument(page.documentReference, context).clone()
            other.getXObject(services.model.resolveDocument('%s'), true, context).setStringValue('%s', 'other')
            context.getWiki().saveDocument(other, context)
            """.formatted(app.xclass().name(), field);
    }

    @ParameterizedTest
    @ValueSource(strings = {USER_EVENTS + "UserUpdatingDocumentEvent", EVENTS + "DocumentUpdatingEvent"})
    void aListenerCanRefuseAStore(String event) {
        once(event, "a", "event.cancel('closed for stocktaking')");
        admin.patch(app.item("a"), map("ours", "new")).error(403, "forbidden", "closed for stocktaking");
        assertEquals("old", admin.get(app.item("a")).data().get("ours").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {USER_EVENTS + "UserDeletingDocumentEvent", EVENTS + "DocumentDeletingEvent"})
    void aListenerCanRefuseADelete(String event) {
        once(event, "a", "event.cancel('closed for stocktaking')");
        admin.delete(app.item("a")).error(403, "forbidden", "closed for stocktaking");
        admin.get(app.item("a"), "existing", true).ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {USER_EVENTS + "UserUpdatingDocumentEvent", EVENTS + "DocumentUpdatingEvent"})
    void aSaveOfAnotherFieldDuringOursIsKept(String event) {
        once(event, "a", write("theirs"));
        JsonNode both = json(map("ours", "new", "theirs", "other"));
        assertEquals(both, editor.patch(app.item("a"), map("ours", "new")).data());
        assertEquals(both, editor.get(app.item("a")).data());
    }

    @Test
    void aSaveOfTheSameFieldDuringOursFailsOurGuard() {
        once(EVENTS + "DocumentUpdatingEvent", "a", write("ours"));
        editor.patch(app.item("a"), map("data", map("ours", "new"), "was", map("ours", "old")))
            .error(409, "conflict", "ours");
        assertEquals("other", editor.get(app.item("a")).data().get("ours").asText());
        assertEquals(List.of("2.1", "1.1"), versions("a"));
    }

    @Test
    void withoutAGuardOurSaveFollowsTheOther() {
        once(EVENTS + "DocumentUpdatingEvent", "a", write("ours"));
        assertEquals("new", editor.patch(app.item("a"), map("ours", "new")).data().get("ours").asText());
        assertEquals("other", editor.get(app.item("a"), "version", "2.1").data().get("ours").asText());
    }

    @Test
    void aSaveDuringOurRevertFailsItsGuard() {
        String tag = editor.patch(app.item("a"), map("ours", "new")).ok().header("ETag");
        once(EVENTS + "DocumentUpdatingEvent", "a", write("theirs"));
        editor.request("POST", app.path("items", "a", "revert")).header("If-Match", tag).body(map("version", "1.1"))
            .send().error(412, "precondition_failed");
        assertEquals(json(map("ours", "new", "theirs", "other")), editor.get(app.item("a")).data());
    }

    @Test
    void aPageDeletedDuringOurSaveStaysDeleted() {
        once(EVENTS + "DocumentUpdatingEvent", "a", DELETE);
        editor.patch(app.item("a"), map("ours", "new")).error(404, "not_found");
        editor.get(app.item("a"), "existing", true).expect(404);
    }

    /** Even with the version and the date of the page that we loaded. */
    @Test
    void aPageMadeAgainDuringOurSaveIsNotOverwritten() {
        once(EVENTS + "DocumentUpdatingEvent", "a", DELETE + """
            def again = new com.xpn.xwiki.doc.XWikiDocument(page.documentReference)
            again.getXObject(services.model.resolveDocument('%s'), true, context).setStringValue('theirs', 'other')
            again.date = page.originalDocument.date
            again.metaDataDirty = again.contentDirty = false
            context.getWiki().saveDocument(again, context)
            """.formatted(app.xclass().name()));
        editor.patch(app.item("a"), map("ours", "new")).ok();
        assertEquals(json(map("ours", "new", "theirs", "other")), editor.get(app.item("a")).data());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSaveDuringOurDeleteFailsItsGuardAndLeavesThePageWhole(boolean hasFile) {
        Page page = app.entry("b", "ours", "old");
        if (hasFile) {
            page.attachment("f.txt", "kept".getBytes(UTF_8));
        }
        app.add(entry(app, "b").translation("fr").content("bonjour"));
        app.load();
        String tag = admin.get(app.item("b")).header("ETag");
        once(EVENTS + "DocumentDeletingEvent", "b", write("theirs"));
        admin.request("DELETE", app.item("b")).header("If-Match", tag).send().error(412, "precondition_failed");

        assertEquals("other", admin.get(app.item("b")).data().get("theirs").asText());
        root.get(coreUrl(page) + "/translations/fr").ok();
        if (hasFile) {
            assertEquals("kept", root.get(coreUrl(page) + "/attachments/f.txt").ok().text());
        }
        String inBin = "print services.query.hql('select d.id from XWikiDeletedDocument d where d.fullName = :n')"
            + ".bindValue('n', '" + page.reference() + "').execute().size()";
        assertEquals("0", root.groovy(inBin));
        admin.delete(app.item("b")).ok();
        assertEquals("2", root.groovy(inBin));
    }

    @Test
    void aTranslationThatStaysIsReported() {
        app.entry("b", "ours", "old");
        app.add(entry(app, "b").translation("fr").content("bonjour"));
        app.load();
        once(EVENTS + "DocumentDeletingEvent", "b",
            "page.originalDocument.language ? event.cancel('kept') : observation.addListener(listener)");

        admin.delete(app.item("b")).error(500, "internal", "was deleted, but its translation fr");
    }

    private List<String> versions(String id) {
        return editor.get(app.path("items", id, "history")).json().findValuesAsText("version");
    }

    @ParameterizedTest
    @ValueSource(strings = {USER_EVENTS + "UserCreatingDocumentEvent", EVENTS + "DocumentCreatingEvent"})
    void aPageCreatedDuringOurCreationIsKept(String event) {
        once(event, "b", write("theirs"));
        editor.request("PUT", app.item("b")).header("If-None-Match", "*").body(map("ours", "new")).send().expect(412);
        assertEquals(json(map("ours", "", "theirs", "other")), editor.get(app.item("b")).data());
    }

    @ParameterizedTest
    @CsvSource({"DocumentUpdatedEvent, a, page", "DocumentUpdatedEvent, a, page.clone()",
        "DocumentCreatedEvent, b, page", "DocumentCreatedEvent, b, page.clone()"})
    void aListenerThatSavesThePageAgainIsNoConflict(String event, String id, String instance) {
        once(EVENTS + event, id, """
            def again = %s
            again.getXObject(services.model.resolveDocument('%s')).setStringValue('theirs', 'stamped')
            context.getWiki().saveDocument(again, context)
            """.formatted(instance, app.xclass().name()));
        Response stored = editor.put(app.item(id), map("ours", "new"));
        assertEquals(json(map("ours", "new", "theirs", "stamped")), stored.data());
        assertEquals(editor.get(app.item(id)).header("ETag"), stored.header("ETag"));
    }

    @Test
    void aHistoryThatIsAheadOfItsPageIsNotTakenForAnotherWriter() {
        // As an import leaves it when it brings an older version and keeps the history.
        root.groovy("""
            def context = xcontext.context
            def page = context.getWiki().getDocument('%s', context).clone()
            def archive = page.getDocumentArchive(context)
            page.getObject('%s').setStringValue('theirs', 'undone')
            page.version = '2.1'
            page.date = new Date(System.currentTimeMillis() - 3600000)
            archive.updateArchive(page, page.author, page.date, '', page.getRCSVersion(), context)
            context.getWiki().versioningStore.saveXWikiDocArchive(archive, true, context)
            context.getWiki().store.invalidate(page)
            """.formatted(entry(app, "a").reference(), app.xclass().name()));
        assertEquals(json(map("ours", "new", "theirs", "old")), editor.patch(app.item("a"), map("ours", "new")).data());
        assertEquals(List.of("3.1", "2.1", "1.1"), versions("a"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ours", "theirs"})
    void aHistoryThatLagsBehindItsPageIsNotTakenForAnotherWriter(String field) {
        editor.patch(app.item("a"), map("theirs", "current")).ok();
        // As if that version had been saved while the wiki kept no history.
        root.groovy("""
            def context = xcontext.context
            def page = context.getWiki().getDocument('%s', context).clone()
            def archive = page.getDocumentArchive(context)
            archive.removeVersions(archive.latestVersion, archive.latestVersion, context)
            context.getWiki().versioningStore.saveXWikiDocArchive(archive, true, context)
            context.getWiki().store.invalidate(page)
            """.formatted(entry(app, "a").reference()));
        Map<String, Object> expected = map("ours", "old", "theirs", "current");
        expected.put(field, "new");
        assertEquals(json(expected), editor.patch(app.item("a"), map(field, "new")).data());
        assertEquals(json(expected), editor.get(app.item("a")).data());
        assertEquals(List.of("3.1", "1.1"), versions("a"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPageThatTheCacheTakesForMissingIsUpdated(boolean templateHasFile) {
        Page page = app.entry("b", "ours", "old", "theirs", "old").attachment("f.txt", "page's".getBytes(UTF_8));
        if (templateHasFile) {
            app.template().attachment("f.txt", "template's".getBytes(UTF_8));
        }
        app.load();
        // As on a node that has yet to hear of the page.
        String forget = """
            def context = xcontext.context
            def page = context.getWiki().getDocument('%s', context)
            context.getWiki().store.invalidate(page)
            context.getWiki().store.pageExistCache.set(page.key, false)
            """.formatted(page.reference());
        root.groovy(forget);
        assertEquals(json(true), editor.get(app.item("b")).ok().json().get("new"));
        editor.request("PUT", app.item("b")).header("If-None-Match", "*").body(map("ours", "mine")).send().expect(412);
        root.groovy(forget);
        assertEquals(json(map("ours", "new", "theirs", "old")),
            editor.put(app.item("b"), map("ours", "new")).expect(200).data());
        assertEquals(List.of("2.1", "1.1"), versions("b"));
        assertEquals("page's", root.get(coreUrl(page) + "/attachments/f.txt").ok().text());
    }

    @Test
    void noWriteOfXWikisOwnRestApiIsLost() {
        String property = coreUrl(entry(app, "a")) + "/objects/" + app.xclass().name() + "/0/properties/theirs";
        for (int round = 0; round < 60; round++) {
            String value = "round " + round;
            together(2, i -> i == 0 ? editor.patch(app.item("a"), map("ours", value)).ok()
                : admin.request("PUT", property).header("Content-Type", "text/plain").body(value).send().ok());
            assertEquals(value, editor.get(app.item("a")).data().get("theirs").asText());
        }
    }

    @Test
    void manyCreateEntriesUnderASpaceThatDoesNotExistYet() {
        for (int round = 0; round < 5; round++) {
            String space = unique("Fresh") + ".Deeper";
            together(8, i -> editor.put(app.item("@" + space + ".Entry" + i + ".WebHome"), map("ours", "x"))
                .expect(201));
        }
        assertEquals(40, editor.get(app.path("items"), "query", "ours = 'x'").ids().size());
    }
}
