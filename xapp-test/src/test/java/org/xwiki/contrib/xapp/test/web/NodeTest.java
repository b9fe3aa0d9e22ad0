package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The module in Node: as the host serves it, and as programs saved it from the first release. */
class NodeTest {
    /** Where a program got the module. */
    enum Source { CURRENT_URL, FIRST_URL, FIRST_RELEASE }

    private static final String NUMBER = "[{\"name\": \"n\", \"type\": \"Number\"}]";

    private final Shop shop = new Shop();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource
    void everyCallOfTheFirstReleaseWorks(Source source) throws IOException {
        Shop.declare(shop.app, "twice", "read", NUMBER, "#set ($result = 2 * $n)");
        Shop.declare(shop.app, "all", "read", "", "#set ($result = $app.getItems())");
        assertPrints("""
            {"stored": [true, 42], "listed": [3, ["a", "c"], ["b"]], "conflict": [409, ["qty"]], "reverted": 1,
             "schema": ["Number", ["oak"], ["all", "twice"], true], "sum": [{"sum(qty)": 6}],
             "items": ["Anvil", "Made", "created", {}], "transfers": [1, "done", 5],
             "errors": ["unauthenticated", "bad_request", "not_found", "invalid"]}""", source, """
            const item = await app.getItem('a'), stale = await app.getItem('a'), seen = {};
            item.qty = await app.twice(21);
            await app.storeItem(item);
            seen.stored = [item.doc.author === 'XWiki.' + user, (await app.getItem('a')).qty];
            const first = await app.getItems({order: 'qty desc', limit: 2, total: true});
            const rest = await app.getItems({order: 'qty desc', after: first.next});
            seen.listed = [first.total, first.map(each => each.id), rest.map(each => each.id)];
            stale.qty = 5;
            const conflict = await failure(app.storeItem(stale));
            seen.conflict = [conflict.status, Object.keys(conflict.fields)];
            seen.reverted = (await app.revertItem('a', (await app.getHistory('a'))[1].version)).qty;
            seen.schema = [(await app.getSchema()).qty.type, (await app.getValues('tags', {text: 'oa'}))
              .map(each => each.value), (await app.getMethods()).map(each => each.name),
              (await xapp.getApps()).some(each => each.id === id)];
            seen.sum = await app.aggregate({select: 'sum(qty)'});
            const made = await app.storeItem(Object.assign(app.newItem(), {name: 'Made'}));
            const [result] = await app.batch([{op: 'store', id: 'e', data: {qty: 5}}]);
            seen.items = [(await app.call('all')).find(each => each.id === 'a').name, made.name, result.outcome,
              await app.deleteItem(made.id)];
            const job = await (await app.importItems(Buffer.from('@id,qty\\nd,4'))).join();
            const chunks = [];
            for await (const chunk of await app.exportItems({format: 'jsonl'})) {
              chunks.push(chunk);
            }
            seen.transfers = [job.created, (await app.getImport(job.id)).state,
              String(Buffer.concat(chunks)).trim().split('\\n').length];
            seen.errors = (await Promise.all([guest.deleteItem('b'), XApp.getApps(),
              XApp.connect({url}).current.getItems(), app.storeItem('a', {qty: 'many'})].map(failure)))
              .map(error => error.code);
            return seen;""");
    }

    @Test
    void aDeclaredMethodHidesABuiltInThatCameLater() throws IOException {
        Shop.declare(shop.app, "getLater", "read", NUMBER, "#set ($result = \"declared $n\")");
        assertPrints("""
            ["declared 1", "declared 2", "built in 3", "built in 4", "Anvil", true, "mine", "bad_request"]""",
            Source.CURRENT_URL, """
            const plain = xapp.builtIn(app), declared = [plain.getLater === undefined];
            // As a later release will add them.
            plain.getLater = plain.getOther = async n => `built in ${n}`;
            app.note = 'mine';
            return [await app.getLater(1), await new Promise(done => app.getLater(2, (error, text) => done(text))),
              await plain.getLater(3), await app.getOther(4), (await XApp.builtIn(plain).getItem('a')).name,
              ...declared, app.note, (await failure((async () => xapp.builtIn({}))())).code];""");
    }

    @Test
    void anItemWithMoreKeysIsStillAnItemAndKeepsThem() throws IOException {
        Shop.declare(shop.app, "scored", "read", "",
            "#set ($result = $app.getItem('a').toJSON())#set ($result.score = 7)");
        assertPrints("[\"Anvil\", 7, 7, false, 9]", Source.CURRENT_URL, """
            const item = await app.scored();
            const read = [item.name, item.score, item.toJSON().score, Object.keys(item).includes('score')];
            item.qty = 9;
            return [...read, (await app.storeItem(item)).qty];""");
    }

    @Test
    void thePagesOwnFieldsAreSetAsOthersAre() throws IOException {
        assertPrints("""
            [["T", "T"], ["T", "C", true], ["unknown", "unknown", "unknown"]]""", Source.CURRENT_URL, """
            const [item] = await app.getItems();
            Object.entries({title: 'T', content: 'C', hidden: true}).forEach(([k, v]) => item.set('doc.' + k, v));
            const before = [item.doc.title, item.get('doc.title')];
            await app.storeItem(item);
            const {title, content, hidden} = (await app.getItem(item.id)).doc, codes = [];
            for (const change of [it => it.set('doc.author', 'X'), it => it.doc.url = '/', it => it.set('doc.x', 1)]) {
              const other = await app.getItem('b');
              change(other);
              codes.push(Object.values((await failure(app.storeItem(other))).fields)[0].code);
            }
            return [before, [title, content, hidden], codes];""");
    }

    @Test
    void aLargeFileIsSentOnlyIfItsImportCanStart() throws IOException {
        assertPrints("[\"bad_request\", [0], 1, [0, 0, 1200011]]", Source.CURRENT_URL, """
            const file = new Blob(['@id,qty\\nd,4', '\\n'.repeat(1200000)]), real = fetch, sizes = [];
            globalThis.fetch = (to, init) => {
              init.method === 'POST' && sizes.push(new Blob([init.body]).size);
              return real(to, init);
            };
            const refused = [(await failure(app.importItems(file, {key: 'missing'}))).code, [...sizes]];
            return [...refused, (await (await app.importItems(file)).join()).created, sizes];""");
    }

    @Test
    void whatAServerOrProxyRefusesByItselfIsExplained() throws IOException {
        assertPrints("""
            ["too_large", "bad_request", ["busy", 7], ["network", true]]""", Source.CURRENT_URL, """
            const answering = (status, headers, call) => {
              globalThis.fetch = async () => new Response('<html>', {status, headers});
              return failure(call());
            };
            const html = {'Content-Type': 'text/html;charset=utf-8'};
            const long = await answering(400, html, () => app.exportItems({search: 'a'.repeat(9000)}));
            const short = await answering(400, html, () => app.exportItems({search: 'a'}));
            const busy = await answering(429, {'Retry-After': '7'}, () => app.getItems());
            globalThis.fetch = () => Promise.reject(new TypeError('fetch failed'));
            const lost = await failure(app.storeItem('a', {name: 'a'.repeat(2000000)}));
            return [long.code, short.code, [busy.code, busy.retryAfter],
              [lost.code, lost.message.includes('xapp.limit.bodyBytes')]];""");
    }

    /** Checks what the body of an async function returns. */
    private void assertPrints(String json, Source source, String body) throws IOException {
        shop.app.load();
        User user = shop.host.user("Writer");
        try (InputStream module = open(source)) {
            Files.copy(module, folder.resolve("xapp.cjs"));
        }
        assertEquals(Kit.json(json), Kit.json(Command.node(shop.host, """
            import XApp from '%s';
            const [user, password, id] = %s, url = process.env.XAPP_URL;
            const xapp = XApp.connect({url, user, password}), app = xapp.getApp(id);
            const guest = XApp.connect({url}).getApp(id);
            const failure = promise => promise.then(() => { throw new Error('No error'); }, error => error);
            console.log(JSON.stringify(await (async () => { %s })()));
            """.formatted(folder.resolve("xapp.cjs").toUri(),
            Kit.json(List.of(user.name(), user.password(), shop.app.id())), body)).ok()));
    }

    private InputStream open(Source source) throws IOException {
        if (source == Source.FIRST_RELEASE) {
            return getClass().getResourceAsStream("/web/xapp-1.0.0.cjs");
        }
        String version = source == Source.FIRST_URL ? "1.0.0"
            : Files.readString(Needs.projectRoot().resolve("pom.xml")).split("</?version>")[1];
        String webJars = shop.host.url() + (shop.host.isXWiki() ? "/webjars/wiki%3Axwiki" : "/webjars");
        return URI.create(webJars + "/xapp-webjar/" + version + "/xapp.js").toURL().openStream();
    }
}
