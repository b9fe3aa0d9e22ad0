package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Receiver;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The module's calls on the feed and on webhooks, in Node, which ends only when every watch has stopped. */
class NodeChangesTest {
    private static final String UNTIL = """
        const until = async condition => {
          while (!await condition()) {
            await new Promise(resolve => setTimeout(resolve, 50));
          }
        };
        """;

    private final App app = Host.shared().app("Feed", Field.string("name"), Field.number("qty"));

    @TempDir
    private Path folder;

    private void assertPrints(String json, String body) throws IOException {
        app.entry("a", "name", "A", "qty", 1);
        app.entry("b", "name", "B", "qty", 2);
        app.entry("c", "name", "C", "qty", 3);
        NodeScript.assertPrints(folder, Defined.quoted(json), app.load().id(), UNTIL + body);
    }

    @Test
    void anItemOfTheFeedCanBeChangedAndStored() throws IOException {
        assertPrints("[2, true, ['name', 'qty'], 'stored', 9, 'bad_request']", """
            const {changes, more} = await app.getChanges({limit: 2});
            const {item, type} = changes[0];
            item.qty = 9;
            await app.storeItem(item);
            return [changes.length, more, Object.keys(item), type, (await app.getItem(changes[0].id)).qty,
              await new Promise(done => app.getChanges({since: '?'}, error => done(error.code)))];""");
    }

    @Test
    void aWatchKeepsACopyAlsoThroughAnOutage() throws IOException {
        assertPrints("[['a 1', 'b 2', 'c 3'], ['a 5', 'c 3', 'd 4'], ['network']]", """
            const copy = new Map(), errors = new Set(), real = fetch;
            const held = () => [...copy.values()].map(item => `${item.id} ${item.qty}`).sort();
            let isCaughtUp = false;
            const stop = app.watch(({changes, reset, more}) => {
              reset && copy.clear();
              changes.forEach(change => change.item ? copy.set(change.id, change.item) : copy.delete(change.id));
              isCaughtUp = !more;
            }, {limit: 2, interval: 20, onError: error => errors.add(error.code)});
            await until(() => isCaughtUp);
            const first = held();
            globalThis.fetch = (url, init) => url.includes('/changes') ? Promise.reject(new Error()) : real(url, init);
            await until(() => errors.size);
            await app.storeItem('a', {qty: 5});
            await app.deleteItem('b');
            await app.storeItem('d', {qty: 4});
            globalThis.fetch = real;
            await until(() => isCaughtUp && copy.has('d') && !copy.has('b') && copy.get('a')?.qty === 5);
            stop();
            return [first, held(), [...errors]];""");
    }

    @Test
    void aWatchGoesOnFromAnEarlierOne() throws IOException {
        assertPrints("[[], true]", """
            const first = await new Promise(done => {
              const stop = app.watch(answer => done(answer, stop()), {since: 'now'});
            });
            await app.storeItem('d', {qty: 4});
            const seen = [];
            const stop = app.watch(({changes}) => seen.push(...changes), {since: first.next, interval: 20});
            await until(() => seen.some(({id}) => id === 'd'));
            stop();
            return [first.changes, seen.find(({id}) => id === 'd').item.qty === 4];""");
    }

    @Test
    void aWatchWithNoOptionsStartsWithEveryItemAndCanBeStoppedBeforeThat() throws IOException {
        assertPrints("[['a', 'b', 'c'], 'bad_request']", """
            const seen = [];
            app.watch(() => seen.push('stopped'))();
            const stop = app.watch(({changes}) => seen.push(...changes.map(({id}) => id)));
            await until(() => seen.length >= 3);
            stop();
            return [[...new Set(seen)].sort(), (await failure(app.watch())).code];""");
    }

    @Test
    void aWatchThatCannotStartEnds() throws IOException {
        assertPrints("[['bad_request', true], ['not_found', true]]", """
            const end = (watched, since) => new Promise(done =>
              watched.watch(done, {since, onError: (error, {stopped}) => done([error.code, stopped])}));
            return [await end(app, '?'), await end(xapp.getApp('NoSuchApp'))];""");
    }

    @Test
    void declaredMethodsKeepTheirNames() throws IOException {
        for (String name : new String[] {"watch", "getChanges", "getWebhooks"}) {
            Shop.declare(app, name, "read", "[]", "#set ($result = 'my " + name + "')");
        }
        assertPrints("['my watch', [null, 'my watch'], 'my getChanges', 'my getWebhooks', 3, 3, 3, []]", """
            const builtIn = xapp.builtIn(app);
            const count = (watched, ...options) => new Promise(done => {
              const stop = watched.watch(({changes}) => done(changes.length, stop()), ...options);
            });
            return [await app.watch(), await new Promise(done => app.watch((...given) => done(given))),
              await app.getChanges(), await app.getWebhooks(), await count(builtIn), await count(app, {}),
              (await builtIn.getChanges()).changes.length, await builtIn.getWebhooks()];""");
    }

    @Test
    void aDeclaredWatchGetsTheErrorOfAFailedLookUpAndNeverRunsLate() throws IOException {
        Shop.declare(app, "watch", "write", "[]", "#set ($result = 'my watch')");
        assertPrints("[['unauthenticated'], ['network'], ['network'], 2]", """
            const heard = [], real = fetch, idle = () => new Promise(done => process.once('beforeExit', done));
            XApp.connect({url: process.env.XAPP_URL, user, password: 'wrong'}).getApp(id)
              .watch((error, result) => heard.push([error.code]));
            await idle();
            let requests = 0;
            globalThis.fetch = (url, init) => ++requests > 2 ? real(url, init) : Promise.reject(new Error());
            app.watch(error => heard.push([JSON.parse(JSON.stringify(error, Object.getOwnPropertyNames(error))).code]));
            app.watch((...given) => heard.push(given.map(error => error?.code)));
            setImmediate(() => undefined);
            await idle();
            return [...heard, requests];""");
    }

    @Test
    void aWatchWithNoOptionsOutlastsAWikiThatIsDownAtItsStart() throws IOException {
        assertPrints("[['a', 'b', 'c'], false, 1]", """
            const seen = new Set(), real = fetch;
            let requests = 0, isEarly = false, stoppedCalls = 0;
            console.error = () => undefined;
            globalThis.fetch = (url, init) => ++requests > 4 ? real(url, init) : Promise.reject(new Error());
            app.watch(() => stoppedCalls++)();
            const stopInside = app.watch(({more}) => stopInside(stoppedCalls++));
            const stop = app.watch(({changes, more}) => {
              changes.forEach(({id}) => seen.add(id));
              isEarly ||= !more && seen.size < 3;
            });
            await until(() => seen.size === 3);
            stop();
            return [[...seen].sort(), isEarly, stoppedCalls];""");
    }

    @Test
    void aWebhookIsMadeUsedChangedAndDeleted() throws IOException {
        try (Receiver receiver = new Receiver()) {
            assertPrints("[true, false, ['item.updated', 'a', 204], 'pending', [false, 'qty > 1'], 'conflict',"
                + " ['query'], true, [], 'not_found']", """
                const {id, secret} = await app.createWebhook({url: '%s', events: ['updated'], query: 'qty > 1'});
                const delivered = () => app.getDeliveries(id, {state: 'delivered', limit: 1});
                await app.storeItem('a', {qty: 5});
                await until(async () => (await delivered()).length);
                const [delivery] = await delivered();
                const again = await app.resendDelivery(id, delivery.id);
                await until(async () => (await delivered()).length);
                const {active, query} = await app.updateWebhook(id, {active: false});
                return [secret.startsWith('whsec_'), 'secret' in await app.getWebhook(id),
                  [delivery.type, delivery.item, delivery.status], again.state, [active, query],
                  (await failure(app.resendDelivery(id, delivery.id))).code,
                  Object.keys((await failure(app.updateWebhook(id, {query: 'qyt = 1'}))).fields),
                  (await app.deleteWebhook(id)).deleted, await app.getWebhooks(),
                  (await failure(app.getWebhook(id))).code];""".formatted(receiver.url()));
            assertEquals("item.updated", receiver.bodies(2).get(1).get("type").asText());
        }
    }
}
