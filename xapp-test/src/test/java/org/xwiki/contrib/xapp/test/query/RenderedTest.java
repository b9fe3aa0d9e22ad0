package org.xwiki.contrib.xapp.test.query;

import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Texts come as HTML on request, as the page's own view would show them. */
class RenderedTest {
    private static final String VELOCITY = "#set ($product = 6 * 7)ran$product";

    private static final String MACRO = "{{velocity}}" + VELOCITY + "{{/velocity}}";

    private static final String ALL = "name,notes,doc.title,doc.content";

    private final Host host = Host.shared();
    private final App app = host.app("Rendered", Field.string("name"), Field.textArea("notes"));

    private JsonNode rendered(User user, String id) {
        return user.get(app.item(id), "rendered", ALL).ok().json().requiredAt("/doc/rendered");
    }

    @Test
    void theSandboxRendersNothing() {
        Needs.sandbox();
        app.entry("a", "notes", "**bold**");
        app.load();
        host.guest().get(app.path("items"), "rendered", "notes").error(501, "unsupported");
        host.guest().get(app.item("a"), "rendered", "doc.title").error(501, "unsupported");
    }

    @Test
    void anOldVersionIsNotRendered() {
        app.entry("a", "notes", "**bold**");
        host.guest().get(app.load().item("a"), "rendered", "notes", "version", "1.1")
            .error(400, "bad_request", "version");
    }

    @Test
    void wikiTextBecomesHtmlAndPlainTextIsEscaped() {
        Needs.xwiki();
        app.entry("a", "name", "<b>x</b> & **y** " + MACRO, "notes", "**bold**").title("<i>Tom</i> & Jerry")
            .content("//slanted//").object(app.xclass(), "notes", "**second**");
        app.load();
        JsonNode html = rendered(host.guest(), "a");
        assertTrue(html.get("notes").asText().contains("<strong>bold</strong>"), html::toString);
        assertTrue(html.get("doc.content").asText().contains("<em>slanted</em>"), html::toString);
        String name = html.get("name").asText();
        assertTrue(name.matches("(?s).*&(lt|#60);b.*&(amp|#38); \\*\\*y\\*\\*.*") && !name.contains("ran42"), name);
        assertTrue(html.get("doc.title").asText().matches("(?s).*&(lt|#60);i.*Tom.*"), html::toString);

        JsonNode list = host.guest().get(app.path("items"), "rendered", ALL).ok().json();
        assertEquals(html, list.at("/0/doc/rendered"));
        assertEquals("**bold**", list.at("/0/data/notes").asText());
        assertTrue(list.at("/1/doc/rendered/notes").asText().contains("<strong>second</strong>"), list::toString);
    }

    @Test
    void scriptsRunWithTheRightsOfThePagesAuthorAndNotTheCallers() {
        Needs.xwiki();
        User admin = host.user("Admin", Group.ADMINS);
        User editor = host.user("Editor");
        app.entry("trusted", "notes", MACRO).title(VELOCITY).content(MACRO).author(admin);
        app.entry("untrusted", "notes", MACRO).title(VELOCITY).content(MACRO).author(editor);
        app.entry("split", "notes", MACRO).title(VELOCITY).content(MACRO).author(admin)
            .with("contentAuthor", editor.reference());
        app.load();
        for (User caller : List.of(host.guest(), admin)) {
            assertEquals(List.of("notes", "doc.title", "doc.content"), whatRan(rendered(caller, "trusted")));
            assertEquals(List.of(), whatRan(rendered(caller, "untrusted")));
            assertEquals(List.of("notes"), whatRan(rendered(caller, "split")));
        }
        // Nor does a calling script lend its author's rights.
        assertEquals("false true", admin.groovy("""
            def app = services.xapp.getApp('%s')
            print(['untrusted', 'trusted'].collect {
              app.getItem(it, [rendered: '%s']).doc.rendered.toString().contains('ran42')
            }.join(' '))""".formatted(app.id(), ALL)));
    }

    @Test
    void aTextShowsACallingScriptOnlyWhatItsAuthorMayView() {
        Needs.xwiki();
        User admin = host.user("Admin", Group.ADMINS);
        User scripter = host.user("Scripter");
        App files = host.app("Files", Field.string("name"));
        files.entry("open");
        files.entry("secret").deny("view", scripter);
        files.load();
        String script = "{{velocity}}sees $services.xapp.getApp('%s').getItems().size(){{/velocity}}"
            .formatted(files.id());
        app.entry("a", "notes", script).content(script).author(admin);
        app.load();
        Runnable undo = host.wikiRule(true, "script", scripter);
        try {
            for (String name : List.of("notes", "doc.content")) {
                String call = "$services.xapp.getApp('%s').getItem('a', {'rendered': '%s'}).doc.rendered"
                    .formatted(app.id(), name);
                assertTrue(admin.script().by(admin).velocity(call).contains("sees 2"));
                assertTrue(admin.script().by(scripter).velocity(call).contains("sees 1"));
            }
        } finally {
            undo.run();
        }
    }

    @Test
    void theContentComesWithoutTheSheet() {
        Needs.xwiki();
        Page sheet = app.add(Page.at(app.space(), "Code", "Sheet").content("The whole form"));
        Page entry = app.entry("a").content("Only this")
            .object(XClass.of("XWiki.DocumentSheetBinding", Field.string("sheet")), "sheet", sheet.reference());
        app.load();
        assertTrue(host.guest().get(host.url() + "/bin/view" + entry.path()).ok().text().contains("The whole form"));
        assertEquals("<p>Only this</p>", rendered(host.guest(), "a").get("doc.content").asText());
    }

    private static List<String> whatRan(JsonNode html) {
        return Stream.of(ALL.split(",")).filter(name -> html.required(name).asText().contains("ran42")).toList();
    }

    @Test
    void theItemsPageIsTheCurrentOne() {
        Needs.xwiki();
        String script = "{{velocity}}on $doc.fullName{{/velocity}}";
        Stream.of("a", "b").forEach(id -> app.entry(id, "notes", script).content(script));
        JsonNode list = host.guest().get(app.load().path("items"), "rendered", "notes,doc.content").ok().json();
        assertEquals(2, list.size());
        list.forEach(item -> Stream.of("notes", "doc.content").forEach(name -> assertTrue(item.at("/doc/rendered")
            .required(name).asText().contains("on " + item.at("/doc/reference").asText()), item::toString)));
    }

    @Test
    void aPageThatRendersItselfComesToAnEnd() {
        Needs.xwiki();
        String script = "start {{velocity}}$services.xapp.getApp('%s').getItems({'rendered': '%s'}).size(){{/velocity}}"
            .formatted(app.id(), ALL);
        Stream.of("a", "b").forEach(id -> app.entry(id, "notes", script).content(script));
        app.load();
        JsonNode html = rendered(host.guest(), "a");
        assertTrue(html.get("doc.content").asText().contains("start"), html::toString);
        assertFalse(html.toString().contains("StackOverflow"), html::toString);
    }
}
