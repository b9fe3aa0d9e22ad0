package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;

/** The module's {@code eachItem}, and queries across apps, in Node. */
class NodeQueriesTest {
    @TempDir
    private Path folder;

    @Test
    void eachItemReadsAPageOnlyWhenTheLoopReachesIt() throws IOException {
        assertPrints("[0, [0, \"1\"], 1, [230, true, 2], true]", numbers(Host.shared(), 230), """
            const real = fetch, sent = [];
            globalThis.fetch = (to, init) => (sent.push(to), real(to, init));
            const options = {order: 'qty desc'}, lazy = xapp.builtIn(app).eachItem(options), before = sent.length;
            const byHand = app.eachItem({order: 'qty'});
            const first = [(await byHand.next()).value.qty, (await byHand.next()).value.id];
            await byHand.return();
            const afterFirst = sent.splice(0).length, seen = [];
            for await (const item of lazy) {
              seen.push(item.qty);
              options.order = 'qty';
            }
            return [before, first, afterFirst, [seen.length, seen.every((qty, i) => qty === 229 - i), sent.length],
              (await byHand.next()).done];""");
    }

    @Test
    void eachItemKeepsWithinAWikisSmallerPages() throws IOException {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.pageSize", "2"))) {
            assertPrints("\"01234\"", numbers(host, 5), "return ids(app.eachItem());");
        }
    }

    @Test
    void eachItemFailsInTheLoop() throws IOException {
        assertPrints("""
            [[true, true, true, true], "bad_request", "qty", "not_found", "01", "01"]""",
            numbers(Host.shared(), 2), """
            const refused = async name => {
              const error = await failure(ids(app.eachItem({[name]: 1})));
              return error.code === 'bad_request' && error.message.includes(`"${name}"`);
            };
            return [await Promise.all(['limit', 'offset', 'after', 'total'].map(refused)),
              (await failure(ids(app.eachItem('qty')))).code,
              (await failure(ids(app.eachItem({query: 'qyt = 1'})))).suggestion,
              (await failure(ids(xapp.getApp('NoSuchApp').eachItem()))).code,
              await ids(app.eachItem({limit: undefined})), await ids(await app.eachItem())];""");
    }

    @Test
    void aProgramForTheFirstReleaseStillReachesItsOwnEachItem() throws IOException {
        App app = numbers(Host.shared(), 2);
        Shop.declare(app, "eachItem", "write", "[{\"name\": \"n\", \"type\": \"Number\"}]",
            "$!app.storeItem('0', {'qty': $n})#set ($result = \"declared $n\")");
        assertPrints("[\"declared 1\", \"declared 2\", \"invalid\", \"01\", \"01\", 2, 7]", app, """
            const qty = async () => (await app.getItem('0')).qty;
            const seen = [await app.eachItem(1), await new Promise(done => app.eachItem(2, (_, text) => done(text))),
              (await failure(app.eachItem('many'))).code,
              await ids(app.eachItem()), await ids(xapp.builtIn(app).eachItem()), await qty()];
            app.eachItem(7);
            for (let tries = 0; tries < 300 && await qty() !== 7; tries++) {
              await new Promise(done => setTimeout(done, 100));
            }
            return [...seen, await qty()];""");
    }

    @Test
    void everyCallPassesOnTheNewOptions() throws IOException {
        assertPrints("""
            ["a", "a", "b", "a", "b", "",
             [{"wood": "oak", "wood:label": "Oak", "countDistinct(maker.name)": 1}],
             ["@id,wood,maker.name,due:year", "a,Oak,Ada,2026"], {"wood": "Oak"}]""", tools(), """
            const day = new Date('2026-03-31T12:00Z'), find = options => ids(app.eachItem(options));
            const query = {maker: {some: {name: ['Ada']}}, 'due:month': day, due: {gt: {expr: '@now - 99 years'}}};
            const options = {query, search: 'ecluse', ignoreAccents: true, under: `@${id}.WebHome`, labels: true};
            const file = await app.exportItems({...options, properties: ['wood', 'maker.name', 'due:year']});
            return [await ids(await app.getItems(options)), await find(options),
              await find({query: {not: {maker: {some: {}}}}}), await find({query: 'due:day = :day', params: {day}}),
              await find({query: {'wood:label': 'Elm'}, order: ['maker.name desc', 'name:natural']}),
              await find({under: 'a'}),
              await app.aggregate({...options, groupBy: ['wood'], select: ['countDistinct(maker.name)'],
                order: ['wood:label desc'], limit: 1}),
              (await file.text()).trim().split('\\r\\n'),
              (await app.getItem('a', {labels: true, properties: ['wood']})).doc.labels];""");
    }

    @Test
    void whatComesAlongIsItemsAndHindersNoStore() throws IOException {
        assertPrints("""
            ["Écluse", "Oak", "Lock", "Grace", [false, "Grace"], "elm", "updated", true]""", tools(), """
            const reverse = `maker@${id}`;
            const item = await app.getItem('a', {expand: ['maker.' + reverse], labels: true});
            const maker = item.expanded.maker, [again] = maker.expanded[reverse];
            const seen = [again.name, again.doc.labels.wood];
            again.name = 'Lock';
            maker.name = 'Grace';
            item.wood = 'elm';
            const makers = xapp.getApp((await app.getSchema()).maker.app);
            seen.push((await app.storeItem(again)).name, (await makers.storeItem(maker)).name);
            await app.storeItem(item);
            seen.push(['labels' in item.doc, item.expanded.maker.name]);
            const read = (await app.getItem('a', {labels: true})).toJSON();
            read.doc.rendered = {name: '<p>Lock</p>'};
            seen.push((await app.storeItem('a', read)).wood);
            seen.push((await app.batch([{op: 'store', id: 'a', data: {name: 'L'}, doc: read.doc}]))[0].outcome);
            // Only XWiki renders.
            return [...seen, await app.getItem('a', {rendered: ['name']}).then(
              async shown => (await app.storeItem(Object.assign(shown, {name: 'M'}))).name === 'M',
              error => error.code === 'unsupported' && error.status === 501)];""");
    }

    private static App numbers(Host host, int count) {
        App app = host.app("Numbers", Field.number("qty"));
        IntStream.range(0, count).forEach(number -> app.entry("" + number, "qty", number));
        return app;
    }

    private static App tools() {
        App makers = Host.shared().app("Makers", Field.string("name"));
        String ada = makers.entry("ada", "name", "Ada").reference();
        App app = Host.shared().app("Tools", Field.string("name"), Field.staticList("wood", "oak=Oak|elm=Elm"),
            Field.date("due"), Field.dbList("maker", makers.load().xclass().name()));
        app.entry("a", "name", "Écluse", "wood", "oak", "due", 1_774_958_400_000L, "maker", ada);
        app.entry("b", "name", "Bucket", "wood", "elm");
        return app;
    }

    /** Checks what the body of an async function returns. */
    private void assertPrints(String json, App app, String body) throws IOException {
        NodeScript.assertPrints(folder, json, app.load().host().user("Writer"), app.id(), """
            const ids = async items => {
              let text = '';
              for await (const item of items) {
                text += item.id;
              }
              return text;
            };
            """ + body);
    }
}
