package org.xwiki.contrib.xapp.test.web;

import java.time.Instant;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.chrome.ChromeDriver;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Browser;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The calls of the JavaScript module, in a browser. */
class ModuleTest {
    private final Shop shop = new Shop();

    @Test
    void theExampleOfTheReferenceRunsAsWritten() {
        App films = shop.host.app("Films", Field.string("name"), Field.staticList("genre", "action|drama"),
            Field.date("releaseDate"));
        films.entry("first", "name", "Stalker");
        films.load();
        Browser browser = Browser.as(shop.host.superadmin()).open(films.space() + ".WebHome");
        long before = System.currentTimeMillis();

        browser.driver().executeScript("window.logged = []; console.log = (...words) => logged.push(words.join(' '));");
        browser.driver().executeScript("""
            require(['xapp'], function (XApp) {
              var app = XApp.current;
              app.getItems({limit: 50}, function (err, films) { console.log(films[0].id, films[0].data.name); });
              app.getItem('foo', function (err, draft) {
                draft.set('genre', 'drama');
                draft.set('releaseDate', Date.now());
                app.storeItem(draft, function (err) { if (err) { console.log(err.stack); } });
              });
            });
            """);

        browser.until(driver -> shop.host.superadmin().get(films.item("foo"), "existing", true).status() == 200
            && browser.run("return logged.length").asInt() > 0);
        JsonNode foo = shop.host.superadmin().get(films.item("foo")).data();
        assertEquals("drama", foo.get("genre").asText());
        assertTrue(foo.get("releaseDate").asLong() >= before - 1000);
        assertEquals(Kit.json("[\"first Stalker\"]"), browser.run("return logged"));
    }

    @Test
    void anUploadTellsItsProgressAndItsRefusal() {
        shop.host.load(Page.at(shop.app.space(), "WebPreferences")
            .object(XClass.of("XWiki.XWikiPreferences", Field.number("upload_maxsize")), "upload_maxsize", 5_000_000));
        shop.assertReturns("""
            [3000000, {"loaded": 3000000, "total": 3000000}, 3000000, ["invalid", 422], ["too_large", 413, 0]]""", """
            const told = [], late = [];
            const file = new File([new Uint8Array(3e6)], 'scan.bin');
            const stored = await app.storeFile('a', file.name, file, {onProgress: at => told.push(at)});
            const badName = await failure(app.storeFile('a', 'x ', 'text', {onProgress() {}}));
            const large = await failure(app.storeFile('a', 'x', new Uint8Array(4e7),
              {onProgress: at => late.push(at)}));
            return [stored.size, told.at(-1), (await (await app.getFile('a', file.name)).blob()).size,
              [badName.code, badName.status], [large.code, large.status, late.length]];""");
    }

    @Test
    void aCallbackRunsOnceAndNeverAtOnce() {
        shop.assertReturns("""
            {"atOnce": 0, "returned": [null, null], "calls": ["bad_request", "a"], "uncaught": 1}""", """
            const calls = [];
            let uncaught = 0;
            addEventListener('error', event => { uncaught++; event.preventDefault(); });
            const returned = [
              app.getItem('', err => calls.push(err.code)),
              app.getItem('a', (err, item) => { calls.push(err ?? item.id); throw new Error('mine'); })];
            const atOnce = calls.length;
            while (calls.length < 2) {
              await app.getSchema();
            }
            await app.getSchema();
            return {atOnce, returned, calls, uncaught};""");
    }

    @Test
    void errorsHaveACodeAStatusAndFields() {
        shop.assertReturns("""
            [[true, "invalid", 422, ["qty"]], [true, "not_found", 404, []], [true, "not_found", 404, []],
             [true, "bad_request", 400, []], [true, "invalid", 422, ["qty"]], [true, "invalid", 422, ["due"]],
             [true, "bad_request", 400, []], [true, "bad_request", 400, []], [true, "bad_request", 400, []]]""", """
            const errors = await Promise.all([app.storeItem('a', {qty: 'abc'}), XApp.getApp('No.Such').getSchema(),
              app.getItem('z', {existing: true}), app.getItems({nonsense: 1}), app.storeItem('a', {qty: NaN}),
              app.storeItem('a', {due: new Date('never')}), app.deleteItem('..'), app.storeItem(undefined, {}),
              app.storeItem({name: 'plain'})].map(failure));
            return errors.map(e => [e instanceof Error, e.code, e.status, Object.keys(e.fields)]);""");
        assertEquals(1, shop.stored("a").get("qty").asInt());
        shop.assertReturns("12", "return (await failure(app.getItems({query: 'qty = 1 and nme = 2'}))).position");
    }

    @Test
    void whatJsonWouldEmptyIsConvertedOrRefused() {
        shop.assertReturns("""
            [[400, 400, 422], 3, ["b"], [{"count": 1}], {"qty": 1}]""", """
            const query = new Map([['qty', 2]]), errors = await Promise.all([app.storeItem(null, new FormData()),
              app.storeItem('d', Promise.resolve({qty: 1})), app.getItems({query: /Anvil/})].map(failure));
            return [errors.map(error => error.status), (await app.getItems()).length,
              (await app.getItems({query})).map(item => item.id), await app.aggregate(new Map([['query', query]])),
              (await app.getItem('a', {properties: new Set(['qty'])})).data];""");
    }

    @Test
    void aFilterTooLongForAUrlIsAShortError() {
        shop.assertReturns("[\"too_large\", true]", """
            const {code, message} = await failure(app.aggregate({query: `name = '${'é'.repeat(7000)}'`}));
            return [code, message.includes('too long') && message.length < 300];""");
    }

    @Test
    void anAnswerFromSomethingElseIsAClearError() {
        shop.assertReturns("""
            [["network", 0], ["internal", 502], ["internal", 200]]""", """
            const answers = [() => { throw new TypeError('Failed to fetch'); },
              () => new Response('<html>Bad gateway', {status: 502}), () => new Response('<html>Sign in')];
            // The sandbox's page has the explorer, which makes requests of its own.
            const real = fetch;
            window.fetch = async (url, init) => url.includes('/items/odd') ? answers.shift()() : real(url, init);
            const errors = await Promise.all([1, 2, 3].map(() => failure(app.getItem('odd'))));
            return errors.map(error => [error.code, error.status]);""");
    }

    @Test
    void aStaleFormTokenIsReplaced() {
        // The host demands the token only of a POST that a foreign form could send, so make it look like one.
        shop.assertReturns("""
            {"statuses": [403, 200], "qty": 1}""", """
            await app.storeItem('a', {qty: 5});
            const statuses = [], real = fetch;
            window.fetch = async (url, init) => {
              if (!url.endsWith('/revert')) {
                return real(url, init);
              }
              const response = await real(url, {...init, headers: {...init.headers, 'Content-Type': 'text/plain'}});
              statuses.push(response.status);
              return response;
            };
            document.documentElement.dataset.xwikiFormToken &&= 'stale';
            const item = await XApp.connect({formToken: 'stale'}).current.revertItem('a', '1.1');
            return {statuses, qty: item.qty};""");
    }

    @Test
    void theUrlFollowsTheContextPathAndTheWiki() {
        shop.assertReturns("""
            ["/rest/wikis/xwiki/xapp", "/rest/wikis/sales/xapp", "/a/b/rest/xapp", "/rest/xapp", "not_found"]""", """
            const local = url => url.slice(XWiki.contextPath.length);
            return [local(XApp.url), local(XApp.connect({wiki: 'sales'}).url), XApp.connect({url: '/a/b/'}).url,
              XApp.connect({url: ''}).url, (await failure(XApp.connect({wiki: 'sales'}).current.getItems())).code];""");
    }

    @Test
    void oddIdsComeBackUnchanged() {
        String ids = Kit.json(List.of("in/out", "v2.1", "C++", "no#4", "5%", "x y", "a?b=c&d", "é\\;")).toString();
        shop.assertReturns("[" + ids + ", " + ids + ", 3]", """
            const ids = JSON.parse(args[0]), read = [];
            for (const id of ids) {
              const item = await app.getItem(id);
              item.name = id;
              item.qty = 10 + ids.indexOf(id);
              await app.storeItem(item);
            }
            const listed = (await app.getItems({query: 'qty >= 10', order: 'qty'})).map(item => item.id);
            for (const id of listed) {
              read.push((await app.getItem(id, {existing: true})).name);
              await app.deleteItem(id);
            }
            return [listed, read, (await app.getItems()).length];""", ids);
    }

    @Test
    void numbersKeepEveryDigit() {
        shop.app.entry("odd", "qty", 9007199254740993L, "name", "\" 9007199254740993");
        shop.app.entry("even", "qty", 9007199254740992L);
        shop.assertReturns("""
            [["odd"], "9007199254740993", "\\" 9007199254740993", ["odd"], 9007199254740991]""", """
            const found = await app.getItems({query: 'qty = 9007199254740993'});
            const {qty, name} = found[0];
            await app.storeItem('odd', found[0]);
            await app.storeItem('copy', {qty});
            await app.storeItem('big', {qty: -9223372036854775807n});
            const again = await app.getItems({query: {qty, name}});
            const safe = await app.storeItem('safe', {qty: Number.MAX_SAFE_INTEGER});
            return [found.map(item => item.id), qty, name, again.map(item => item.id), safe.qty];""");
        assertEquals(9007199254740993L, shop.stored("odd").get("qty").asLong());
        assertEquals(9007199254740993L, shop.stored("copy").get("qty").asLong());
        assertEquals(-9223372036854775807L, shop.stored("big").get("qty").asLong());
    }

    @Test
    void aDateSurvivesAClientInAnotherTimeZone() {
        ChromeDriver driver = shop.browser().driver();
        driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Etc/GMT+8"));
        try {
            shop.assertReturns("480", """
                await app.storeItem('a', {due: new Date(2026, 2, 1, 23, 30)});
                for (let turn = 0; turn < 3; turn++) {
                  const item = await app.getItem('a');
                  item.qty++;
                  await (turn === 1 ? app.storeItem('a', item) : app.storeItem(item));
                }
                return new Date().getTimezoneOffset();""");
        } finally {
            driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
        }
        assertEquals(4, shop.stored("a").get("qty").asInt());
        assertEquals(Instant.parse("2026-03-02T07:30:00Z").toEpochMilli(), shop.stored("a").get("due").asLong());
    }

    @Test
    void aListHasItsTotalAndTheNextCursor() {
        shop.assertReturns("""
            [["c", "b"], 3, ["0", "1"], ["a"], null, null, true]""", """
            const options = {query: 'qty >= :least', params: {least: 1}, order: 'qty desc', limit: 2};
            const first = await app.getItems({...options, total: true});
            const rest = await app.getItems({...options, after: first.next});
            return [first.map(item => item.id), first.total, Object.keys(first), rest.map(item => item.id), rest.next,
              rest.total, Array.isArray(rest)];""");
    }

    @Test
    void theOtherCallsReachTheirRoutes() {
        shop.assertReturns("""
            {"listed": true, "resolved": true, "fields": ["name", "qty", "due", "tags", "secret"], "values": ["elm"],
             "results": 2, "change": {"from": 1, "to": 7}, "old": 1, "reverted": 1,
             "rows": [{"count": 2, "sum(qty)": 4}], "deleted": {}}""", """
            const found = await new Promise(resolve => XApp.getApp(app.id, (err, same) => resolve(same)));
            const results = await app.batch([{op: 'store', id: 'a', data: {qty: 7}}, {op: 'delete', id: 'b'}]);
            const history = await app.getHistory('a', {limit: 2});
            return {
              listed: (await XApp.getApps()).some(({id}) => id === args[0]),
              resolved: found.id === args[0] && XApp.getCurrent() === app,
              fields: Object.keys(await app.getSchema()),
              values: (await app.getValues('tags', {text: 'el'})).map(({value}) => value),
              results: results.length,
              change: history[0].changes.qty,
              old: (await app.getItem('a', {version: history[1].version})).qty,
              reverted: (await app.revertItem('a', history[1].version)).qty,
              rows: await app.aggregate({query: {qty: {gt: 0}}, select: ['count', 'sum(qty)']}),
              deleted: await app.deleteItem('a')
            };""", shop.app.id());
    }

    @Test
    void anExportIsAStreamThatCanBeImported() {
        shop.assertReturns("""
            {"lines": ["@id,qty", "b,2", "c,3"], "name": true, "same": ["done", 3], "dry": ["done", 1, 3],
             "real": ["done", 1, 4], "lastSeen": "done"}""", """
            const csv = await app.exportItems({format: 'csv', query: {qty: {gt: 1}}, properties: ['qty'],
              order: 'qty'});
            const same = await (await app.importItems(await app.exportItems({format: 'xlsx'}))).join();
            const dry = await (await app.importItems('@id;qty\\nd;4', {dryRun: true})).join();
            const count = async () => (await app.getItems()).length, before = await count();
            const job = await app.importItems(new Blob(['@id;n\\nd;4']), {columns: {n: 'qty'}});
            let lastSeen;
            await job.join({onProgress: status => lastSeen = status.state});
            return {lines: (await csv.text()).trim().split('\\r\\n'), name: csv.fileName.endsWith('.csv'),
              same: [same.state, same.unchanged], dry: [dry.state, dry.created, before],
              real: [job.state, (await app.getImport(job.id)).created, await count()], lastSeen};""");
    }

    @Test
    void declaredMethodsAreCalledByPositionOrByName() {
        Shop.declare(shop.app, "add", "read", """
            [{"name": "x", "type": "Number", "required": true}, {"name": "y", "type": "Number", "default": 10}]""",
            "#set ($result = $x + $y)");
        Shop.declare(shop.app, "stock", "read", "[]",
            "#set ($result = {'best': $app.getItem('c'), 'all': $app.getItems({'order': 'qty'})})");
        shop.assertReturns("""
            [3, 11, 7, "Anvil", ["x"], "bad_request", "not_found", ["add", "stock"], true]""", """
            const byCallback = await new Promise(resolve => app.add(1, 2, (err, sum) => resolve(err ?? sum)));
            const {best, all} = await app.stock();
            best.qty = 30;
            await app.storeItem(best);
            return [byCallback, await app.add(1), await app.call('add', {y: 3, x: 4}), all[0].name,
              Object.keys((await failure(app.add('one'))).fields), (await failure(app.add(1, 2, 3))).code,
              (await failure(app.missing(1))).code, (await app.getMethods()).map(({name}) => name),
              await app === app];""");
        assertEquals(30, shop.stored("c").get("qty").asInt());
    }
}
