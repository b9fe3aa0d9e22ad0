package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.definitions.Defined.assertInvalid;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.together;

/** Making apps. */
class CreateAppTest {
    private static final String EVERY_KEY = """
        'title': 'Help & $desk', 'fields': {
        'number': {'type': 'Number', 'numberType': 'integer', 'sequence': true},
        'subject': {'type': 'String', 'label': 'Subject', 'hint': 'One line', 'required': true, 'pattern': '/./'},
        'mail': {'type': 'String', 'xwikiType': 'Email', 'unique': 'ignoreCase'},
        'body': {'type': 'Text', 'xwikiType': 'ComputedField'}, 'note': {'type': 'Text', 'default': 'None'},
        'hours': {'type': 'Number', 'numberType': 'double', 'min': 0.5, 'max': 1000, 'default': 1.5},
        'status': {'type': 'Enum', 'values': ['open', 'closed'], 'labels': {'open': 'Open'}, 'default': 'open'},
        'tags': {'type': 'Enum', 'multiple': true, 'freeText': true, 'default': ['a b', 'c']},
        'due': {'type': 'Timestamp', 'day': true, 'default': {'expr': '@today + 7 days'}},
        'urgent': {'type': 'Boolean', 'default': false}, 'pin': {'type': 'Password'},
        'owner': {'type': 'Reference', 'app': 'XWiki.XWikiUsers', 'multiple': true}, 'see': {'type': 'Reference'},
        'parent': {'type': 'Reference', 'app': 'SELF', 'keyField': 'number', 'labelField': 'subject',
          'onDelete': 'clear'}},
        'unique': [['parent', 'subject']], 'itemId': 'T-{number}', 'itemTitle': '{subject}', 'terminal': true,
        'ownClasses': ['XWiki.Other'], 'refuseStaleSaves': true, 'rulesBindForms': true""";

    private final Host host = Host.shared();

    private final User root = host.superadmin();

    @Test
    void everyKeyComesBackAndMakesAnEqualApp() {
        String id = Kit.unique("Nested") + ".L'\u00e9quipe 2";
        Response made = root.post("/", quoted("{'id': 'SELF', " + EVERY_KEY + "}").replace("SELF", id)).expect(201);
        assertTrue(made.header("Location").endsWith(Kit.path("xapp", id)), made.header("Location"));
        assertHolds(json(quoted("{" + EVERY_KEY + "}").replace("SELF", id)), made.json(), "");
        assertEquals(made.json(), root.get(Kit.path(id, "definition")).json());
        assertTrue(root.get("/").json().findValuesAsText("id").contains(id));
        JsonNode item = root.post(Kit.path(id, "items"), map("subject", "s", "body", "Text")).expect(201).json();
        assertEquals(List.of(id + ".T-1", "Text", "None"),
            Stream.of("/doc/reference", "/doc/content", "/data/note").map(at -> item.at(at).asText()).toList());
        assertCopies(id);
    }

    private static void assertHolds(JsonNode expected, JsonNode actual, String path) {
        if (expected.isObject()) {
            expected.properties().forEach(each ->
                assertHolds(each.getValue(), actual.path(each.getKey()), path + "." + each.getKey()));
        } else {
            assertEquals(expected, actual, path);
        }
    }

    private void assertCopies(String id) {
        ObjectNode definition = (ObjectNode) root.get(Kit.path(id, "definition")).ok().json();
        definition.put("id", Kit.unique("Copy"));
        assertEquals(definition, root.post("/", definition).expect(201).json());
    }

    @Test
    void theSamplesCanBeCopied() {
        host.withSamples();
        List.of("Movies", "PersonSpace.PersonClass").forEach(this::assertCopies);
    }

    @Test
    void itNeedsScriptRightAFreeSpaceAndASoundDefinition() {
        String id = Kit.unique("Refused");
        String sound = quoted("{'id': '%s', 'fields': {'a': {'type': 'String'}}}", id);
        host.guest().post("/", sound).error(401, "unauthenticated");
        host.user("Editor").post("/", sound).error(403, "forbidden", "script");
        assertInvalid(root.post("/", sound.replace(id, "a/{{b}}")), "id value");
        assertInvalid(root.post("/", map("fields", map())), "id value");
        assertInvalid(root.post("/", map("id", id)), "fields value");
        assertInvalid(root.post("/", sound.replace("String", "Strnig")), "fields.a.type value");
        assertInvalid(root.post("/", sound.replaceFirst("}$", ", \"entrySpace\": \"" + "x".repeat(900) + "\"}")),
            "entrySpace length");
        assertEquals(List.of(), pagesIn(id));

        host.load(Page.at(id, "Deep", "Note"));
        root.post("/", sound).error(409, "conflict", "in use");
        assertEquals(List.of(id + ".Deep.Note"), pagesIn(id));
        String raced = sound.replace(id, id + "b");
        assertEquals(List.of(201, 409, 409, 409),
            together(4, i -> root.post("/", raced).status()).stream().sorted().toList());
    }

    @Test
    void aFailureHalfWayLeavesNothing() {
        Needs.xwiki();
        String id = Kit.unique("Vetoed");
        assertEquals("forbidden", root.groovy("""
            def observation = services.component.getInstance(org.xwiki.observation.ObservationManager)
            observation.addListener([getName: { '%1$s' },
                getEvents: { [new org.xwiki.bridge.event.DocumentCreatingEvent()] },
                onEvent: { event, page, context -> if (page.fullName == '%1$s.WebHome') { event.cancel('No') } }]
                as org.xwiki.observation.EventListener)
            try {
                services.xapp.createApp([id: '%1$s', fields: [a: [type: 'String']]])
            } catch (failure) {
                print failure.code
            } finally {
                observation.removeListener('%1$s')
            }
            assert xwiki.getDeletedDocuments('%1$s.Code.%1$sClass', '').isEmpty()""".formatted(id)));
        assertEquals(List.of(), pagesIn(id));
    }

    private List<String> pagesIn(String space) {
        return root.get("/@pages/items", "query", "doc.reference startsWith '" + space + ".'").ids();
    }
}
