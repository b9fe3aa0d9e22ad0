package org.xwiki.contrib.xapp.test.xwiki;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.life.Deleted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** References, when a page is renamed in XWiki's own screens, and what only XWiki has. */
class MovesTest extends OnXWiki {
    private final Defined customers = Defined.create(host, "Customers", "'fields': {'name': {'type': 'String'}}");

    private Defined tickets(String constraint) {
        return Defined.create(host, "Tickets",
            "'fields': {'of': {'type': 'Reference', 'app': '%s', " + constraint + "}}", customers);
    }

    /** As the screen does it, with the page's children. */
    private void rename(User user, String from, String to) {
        user.groovy(("def request = services.refactoring.requestFactory.createRenameRequest("
            + "services.model.resolveDocument('%s'), services.model.resolveDocument('%s'))\n"
            + "request.deep = true; request.waitForIndexing = false; services.refactoring.rename(request).join()")
            .formatted(customers.page(from), customers.page(to)));
    }

    @Test
    void theReferencesOfAppsWithADefinitionFollow() {
        Defined strict = tickets("'onDelete': 'restrict'");
        Defined loose = tickets("'required': true");
        App plain = host.app("Plain", Field.dbList("of", customers.className()));
        customers.put(editor, "acme", "{}").ok();
        customers.put(editor, "branch", "{'data': {}, 'under': 'acme'}").ok();
        strict.put(root, "a", "{'of': {'item': 'acme'}}").ok();
        loose.put(root, "a", "{'of': '%s'}", customers.page("acme.branch")).ok();
        plain.entry("a", "of", customers.page("acme"));
        plain.load();

        rename(editor, "acme", "beta");

        assertEquals(customers.page("beta"), strict.stored("a").get("of").asText());
        assertEquals(customers.page("beta.branch"), loose.stored("a").get("of").asText());
        assertEquals(customers.page("acme"), root.get(plain.item("a")).data().get("of").asText());
        root.delete(customers.item("beta")).error(409, "conflict", "in use");

        root.groovy(("xcontext.context.getWiki().renameDocument(services.model.resolveDocument('%s'),"
            + " services.model.resolveDocument('%s'), false, [], [], xcontext.context)")
            .formatted(customers.page("beta"), customers.page("gamma")));
        assertEquals(customers.page("gamma"), strict.stored("a").get("of").asText());
    }

    @Test
    void aReferenceThatCannotFollowUnderMustExistKeepsEveryPageInPlace() {
        Defined strict = tickets("'mustExist': true");
        customers.put(editor, "acme", "{}").ok();
        customers.put(editor, "branch", "{'data': {}, 'under': 'acme'}").ok();
        strict.put(root, "a", "{'of': {'item': 'acme'}}").ok();
        strict.deny("edit", editor, "a");
        List<String> before = customers.ids();

        rename(editor, "acme", "beta");

        assertEquals(before, customers.ids());
        assertEquals(List.of(), strict.violations());
    }

    @Test
    void aRenameThatAListenerStopsHalfwayIsTakenBack() {
        customers.put(root, "acme", "{}").ok();
        customers.put(root, "branch", "{'data': {}, 'under': 'acme'}").ok();
        host.load(Page.at(customers.id(), "acme", "WebPreferences").hidden().deny("view", editor));
        List<String> before = customers.ids();
        String events = "services.component.getInstance(org.xwiki.observation.ObservationManager)";
        root.groovy("""
            def kinds = [new org.xwiki.refactoring.event.DocumentRenamingEvent()]
            %s.addListener(new org.xwiki.observation.AbstractEventListener('%s', kinds) {
              void onEvent(org.xwiki.observation.event.Event event, source, data) {
                if (event.sourceReference.toString() == 'xwiki:%s') event.cancel()
              }
            })""".formatted(events, customers.id(), customers.page("acme.branch")));
        try {
            root.post(customers.item("acme") + "/rename", Kit.map("id", "beta")).error(409, "conflict", "listener");
        } finally {
            root.groovy(events + ".removeListener('" + customers.id() + "')");
        }
        assertEquals(before, customers.ids());
        assertEquals(List.of(), editor.get(customers.path("items")).ids());
    }

    @Test
    void anItemThatTheScreenDeletedComesBackWithItsRights() {
        customers.put(root, "acme", "{}").ok();
        customers.put(root, "branch", "{'data': {}, 'under': 'acme'}").ok();
        host.load(Page.at(customers.id(), "acme", "WebPreferences").hidden().deny("view", editor));
        root.groovy(("def request = services.refactoring.requestFactory.createDeleteRequest("
            + "[services.model.resolveDocument('%s')])\n"
            + "request.deep = true; services.refactoring.delete(request).join()").formatted(customers.page("acme")));
        Deleted.restore(root, customers.path(), "acme").ok();
        assertEquals(List.of("acme"), customers.ids());
        editor.get(customers.item("acme")).error(403, "forbidden");
    }

    @Test
    void aRenameByXAppTakesTranslationsAndKeepsTheAuthor() {
        customers.put(editor, "acme", "{'doc.content': '[[doc:Notes]]'}").ok();
        host.load(Page.of(customers.page("acme")).translation("fr"));
        String moved = customers.id() + ".All.acme.WebHome";

        editor.post(customers.path("items", "acme", "rename"), map("id", "@" + moved)).ok();

        assertEquals("[fr] " + editor.reference(), root.groovy("def page = xwiki.getDocument('" + moved + "')\n"
            + "print \"$page.translationLocales $page.contentAuthor\""));
    }
}
