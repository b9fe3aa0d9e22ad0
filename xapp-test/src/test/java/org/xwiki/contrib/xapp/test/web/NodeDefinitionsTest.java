package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;

/** The module's calls on definitions and indexes, in Node. */
class NodeDefinitionsTest {
    private final Host host = Host.shared();

    @TempDir
    private Path folder;

    @Test
    void anAppIsCreatedAndItsDefinitionChanged() throws IOException {
        assertPrints("[true, true, \"N-1\", [1, 5, null], [1, 5], null, \"conflict\"]", Kit.unique("Made"), """
            const wanted = {id, fields: {n: {type: 'Number', sequence: true}, qty: {type: 'Number'}}, itemId: 'N-{n}'};
            const made = await xapp.createApp(wanted), item = await app.storeItem(null, {qty: 3});
            const min = async () => (await app.getDefinition()).fields.qty.min ?? null;
            const change = {fields: {qty: {min: 5}}};
            const tried = await app.storeDefinition(change, {dryRun: true});
            return [made.id === id, made.fields.n.sequence, item.id,
              [tried.violations, tried.fields.qty.min, await min()],
              [(await app.storeDefinition(change)).violations, await min()],
              await app.storeDefinition({fields: {qty: {min: null}}}).then(min),
              (await failure(xapp.createApp(wanted))).code];""");
    }

    @Test
    void anIndexIsCreatedAndDeleted() throws IOException {
        assertPrints("[\"none\", {\"state\": \"building\", \"done\": 0, \"total\": 3}, \"none\"]",
            nameless().load().id(),
            "return [(await app.getIndex()).state, await app.createIndex(), (await app.deleteIndex()).state];");
    }

    @Test
    void violationsArePagedAsItemsAre() throws IOException {
        assertPrints("""
            [{"id": "a", "field": "name", "code": "required"}, 2, 3, ["c"], null, null, ["b"], ["0", "1"]]""",
            nameless().load().id(), """
            await app.storeDefinition({fields: {name: {required: true}}});
            const first = await app.checkItems({limit: 2, total: true});
            const rest = await app.checkItems({after: first.next}), ids = list => list.map(each => each.id);
            return [{...first[0], message: undefined}, first.length, first.total, ids(rest), rest.total, rest.next,
              ids(await app.checkItems({offset: 1, limit: 1})), Object.keys(first)];""");
    }

    @Test
    void callbacksGetResultsAndRefusals() throws IOException {
        assertPrints("""
            [["name"], 0, 0, ["invalid", "fields.name.min", ["fields.name.min"]], "id", "bad_request"]""",
            nameless().load().id(), """
            const told = call => new Promise(done => call((error, result) => done(error ?? result)));
            const refused = await told(back => app.storeDefinition({fields: {name: {min: 1}}}, back));
            return [Object.keys((await told(back => app.getDefinition(back))).fields),
              (await told(back => app.storeDefinition({}, {dryRun: true}, back))).violations,
              (await told(back => app.checkItems(back))).length,
              [refused.code, refused.path, Object.keys(refused.fields)],
              (await told(back => xapp.createApp({}, back))).path, (await failure(app.storeDefinition())).code];""");
    }

    @Test
    void aDeclaredMethodHidesEachCall() throws IOException {
        App app = nameless();
        for (String name : List.of("getDefinition", "storeDefinition", "checkItems")) {
            Shop.declare(app, name, "read", "[]", "#set ($result = 'own')");
        }
        assertPrints("[\"own\", \"own\", \"own\", true, 0, []]", app.load().id(), """
            const plain = xapp.builtIn(app);
            return [await app.getDefinition(), await app.storeDefinition(), await app.checkItems(),
              (await plain.getDefinition()).id === id, (await plain.storeDefinition({})).violations,
              await plain.checkItems()];""");
    }

    private App nameless() {
        App app = host.app("Nameless", Field.string("name"));
        List.of("a", "b", "c").forEach(id -> app.entry(id, "name", ""));
        return app;
    }

    private void assertPrints(String json, String id, String body) throws IOException {
        NodeScript.assertPrints(folder, json, id, body);
    }
}
