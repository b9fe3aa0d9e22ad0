package org.xwiki.contrib.xapp.test.methods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.io;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** The TypeScript compiler accepts right uses of an app's types, and each wrong one is an error. */
class TypesTest {
    private static final String RIGHT = """
        import type {App, Item, XApp} from './odd';
        import type {App as Movies} from './movies';
        import type {App as Pages} from './pages';
        declare const app: App, movies: Movies, pages: Pages, xapp: XApp;
        const item = await app.getItem('a', {expand: ['page']});
        const id: string | null = item.id, own: number | null = item.data.id, odd: string = item['a-b.c'] + item.été;
        item.genre = %s;
        item.tags.push('elm');
        item.set('day', new Date());
        item.set('secret', 'x');
        item.set('doc.title', item.get('doc.url'));
        xapp.builtIn(xapp.getApp('Odd')).getItems((err, items) => err?.code === 'busy' ? err.retryAfter : items.total);
        const stored: Item = await app.storeItem(item);
        await app.storeItem(null, {qty: '12', done: null});
        await app.storeItem('a', {data: {genre: 'drama'}, was: {genre: ''}, doc: {title: 'T'}});
        app.getItems((err, items) => items[0].name.length + (err?.status ?? 0));
        app.getItems({query: {genre: 'drama', tags: {has: 'oak'}, not: {qty: {gte: 5}}}}, (err, items) => items.total);
        await app.aggregate({groupBy: ['day:year'], select: ['count', 'sum(qty)']});
        await app.batch([{op: 'store', id: 'a', data: {qty: 1}}, {op: 'delete', id: 'b'}]);
        (await (await app.importItems('@id', {dryRun: true})).join()).errors.length;
        const picked: Item[] | null = await app.pick('oak', ['A.B']), five: number | null = await app.delete();
        app.call('pick', {class: 'elm'}, (err, items) => items?.next);
        movies.getMovieBudgetForYear(2014, (err, sum) => sum?.toFixed());
        (await movies.getItems({query: {or: [{genre: 'drama'}, {budget: {lt: 5}}]}}))[0].expanded.director?.id;
        (await pages.getItem('A.B')).title.length;
        """.formatted(json(List.of(OddApp.KEY)).get(0));

    private static final List<String> WRONG = List.of("item.genre = 'western'", "item.set('tags', ['ash'])",
        "app.storeItem('a', {genre: 'western'})", "app.getItems({query: {genre: 'western'}})", "item.nmae",
        "item.data.nmae", "item.set('nmae', 'a')", "app.storeItem('a', {nmae: 'a'})",
        "app.getItems({query: {nmae: 'a'}})", "app.getItems({limt: 1})", "item.secret", "item.qty = 'many'",
        "item.id = 'b'", "app.pick()", "app.pick('ash')", "app.call('pikc')", "movies.getMovieBudgetForYear('soon')",
        "(await import('./odd')).leak", "xapp.builtIn(app).pick('oak')", "item.set('doc.url', '/')");

    private static final String RIGHT_QUERIES = """
        import type {App, ExportOptions, Key, RelationFilter} from './odd';
        import type {App as Movies} from './movies';
        declare const app: App, movies: Movies;
        const filter: RelationFilter = {'page.doc.title': {contains: 'a'}, 'day:month': new Date(), qty: [1, 2],
          or: [{'genre:label': 'Drama'}, {'genre:position': {lt: 2}}, {'count(page@Odd)': {gt: 2}}],
          not: {'page@Odd': {some: {name: 'a', or: [{qty: {gte: 1}}, {page: {some: {}}}]}}},
          page: {some: {'doc.title': 'a'}}, day: {gte: {expr: '@today - 7 days'}}, 'doc.creator': {expr: '@me'}};
        for await (const each of app.eachItem({query: filter, ignoreAccents: true, under: 'a', labels: true})) {
          const label: string | undefined = each.doc.labels?.genre ?? each.doc.labels?.tags?.[0];
        }
        const item = await app.getItem('a', {rendered: ['notes', 'doc.title'], expand: ['page@Odd', 'page.x']});
        item.doc.rendered?.notes?.length;
        item.expanded['page@Odd']?.map(other => other.doc.labels?.any ?? other.expanded['a@B']?.length);
        await movies.getItems({query: {'director.name': 'Ada', genre: 'drama'}, order: ['name:natural']});
        await movies.aggregate({groupBy: ['director.name', 'releaseDate:week', 'genre:label'], order: 'count desc',
          select: ['countDistinct(director)', 'avg(director.age)'], limit: 3, labels: true});
        const columns: ExportOptions<Key> = {properties: ['page.doc.title', 'day:quarter'], labels: true};
        await app.exportItems(columns);
        """;

    private static final List<String> WRONG_QUERIES = List.of("app.eachItem({limit: 1})",
        "app.getItems({query: {'pgae.name': 'a'}})", "app.getItems({query: {'name.x': 'a'}})",
        "app.getItems({query: {'page.x': 'a', nmae: 'a'}})", "app.getItems({query: {or: [{'page.x': 1}, {nmae: 1}]}})",
        "app.getItems({query: {'page.x': 'a', genre: 'western'}})", "app.getItems({query: {'dya:year': 2026}})",
        "app.getItems({query: {'qty:year': 2026}})", "app.getItems({query: {'day:yaer': 2026}})",
        "app.getItems({query: {qty: {some: {}}}})", "app.getItems({query: {qty: {expr: '@me'}}})",
        "app.getItems({query: {day: {expr: '@tomorrow'}}})", "app.getItems({query: {'doc.labels': 'a'}})",
        "app.getItems({expand: ['pgae']})", "app.getItems({rendered: ['qty']})", "item.doc.labels?.gerne",
        "item.doc.rendered?.ntoes", "item.expanded.pgae", "app.aggregate({select: ['countDistinct(nmae)']})",
        "app.aggregate({groupBy: ['gerne:label']})", "app.exportItems({properties: ['pgae.name']})");

    private static final String RIGHT_DEFINITIONS = """
        import type {App, XApp} from './tickets';
        declare const app: App, xapp: XApp;
        const item = await app.storeItem('T-1', {hours: 2}), number: number | null = item.number;
        await app.getItems({query: {number: {gt: 2}}, order: 'number'});
        (await app.getDefinition()).problems?.[0].path;
        (await app.storeDefinition({fields: {hours: {max: null}, old: null}, itemId: null}, {dryRun: true})).violations;
        app.checkItems({total: true}, (err, found) => err?.path ?? found.total ?? found[0].code);
        await xapp.createApp({id: 'A', fields: {by: {type: 'String', unique: 'ignoreCase', default: {expr: '@me'}}}});
        await xapp.createApp({...await app.getDefinition(), id: 'Copy'});
        (await app.storeFile('a', 'b.txt', 'text', {onProgress: at => at.loaded / at.total})).size;
        (await app.getItems({query: {'doc.files': {empty: false}}, properties: ['doc.files']}))[0].doc.files?.[0].url;
        (await app.restoreItem((await app.getTrash())[0].trashId, {cascade: true})).doc.staleReferences;
        (await (await app.updateItems({query: 'hours > 1', expect: 1, add: {hours: 1}})).join()).skipped;
        await app.storeItem(null, {data: {customer: {item: 'Acme'}}, under: 'T-1'});
        await app.storeItem('T-1', {customer: await app.renameItem('a', 'b')});
        (await app.createIndex()).state === 'ready' || (await app.getIndex()).done > (await app.deleteIndex()).total;
        """;

    private static final List<String> WRONG_DEFINITIONS = List.of("app.storeItem('a', {add: {subject: 'x'}})",
        "app.deleteItems({expect: 1})", "item.number = 3", "item.set('number', 3)",
        "app.storeItem(null, {number: 3})", "app.storeDefinition({fields: {hours: {mni: 0}}})",
        "app.storeDefinition({fields: {customer: {onDelete: 'keep'}}})", "app.checkItems({query: ''})",
        "xapp.createApp({id: 'A', fields: {name: {}}})");

    private static final String RIGHT_CHANGES = """
        import type {App, Change, WebhookMessage} from './movies';
        declare const app: App, message: WebhookMessage, change: Change;
        const {next} = await app.getChanges({since: 'now', limit: 5});
        const stop: () => void = app.watch(async ({changes, reset}) => {
          changes.map(each => each.type === 'stored' ? each.item.budget?.toFixed() : reset && each.id);
        }, {since: next, interval: 500, onError: (error, {stopped}) => stopped || error.code === 'network'});
        const {id, secret} = await app.createWebhook({url: 'u', events: ['created'], query: 'budget > 1'});
        app.updateWebhook(id, {query: null, active: false}, (err, webhook) => webhook.problem?.length);
        const [failed] = await app.getDeliveries((await app.getWebhooks())[0].id, {state: 'failed', limit: 1});
        (await app.resendDelivery(id, failed.id)).nextAttempt?.toFixed();
        const deleted: true = (await app.deleteWebhook(id)).deleted;
        message.type === 'item.updated' && message.data.changes.budget?.to === message.data.item.data.budget;
        """;

    private static final List<String> WRONG_CHANGES = List.of("change.item", "app.watch({since: 'now'})",
        "app.watch(() => 0, {snice: 'now'})", "app.watch(() => 0).then", "app.createWebhook({events: ['created']})",
        "app.createWebhook({url: 'u', events: ['stored']})", "(await app.getWebhook(id)).secret",
        "app.getDeliveries(id, {state: 'lost'})", "message.data.changes.bugdet");

    /** What compiled against the types of 1.0, and that wider types could have broken. */
    private static final String FIRST_RELEASE = """
        import type {App, Doc, DocKey, Expanded, ExportOptions, Filter, FilterOptions, Item} from './odd';
        declare const app: App, item: Item, file: ExportOptions, key: DocKey, relation: keyof Expanded;
        interface Mine { genre: 'drama' }
        interface Named extends Filter { name: string }
        declare const mine: Mine, named: Named, options: FilterOptions;
        const filter: Filter = {and: [mine, named]}, read: string | Filter | undefined = options.query;
        filter.qty = {gte: 1};
        app.getItems({query: mine, properties: [key], expand: [relation]});
        app.getItems(file);
        app.aggregate({groupBy: [`${key}:year`], select: [`max(${key})`]});
        const docs: (Doc | undefined)[] = [item.doc, item.expanded.page?.doc];
        """;

    @TempDir
    private Path folder;

    @Test
    void tscAcceptsOnlyTheRightUses() throws IOException {
        assertOnlyWrongFails(RIGHT, WRONG, "es2022");
    }

    @Test
    void itDoesSoForQueriesAcrossApps() throws IOException {
        assertOnlyWrongFails(RIGHT_QUERIES, WRONG_QUERIES, "es2022");
    }

    @Test
    void itDoesSoForDefinitions() throws IOException {
        assertOnlyWrongFails(RIGHT_DEFINITIONS, WRONG_DEFINITIONS, "es2022");
    }

    @Test
    void itDoesSoForTheFeedAndWebhooks() throws IOException {
        assertOnlyWrongFails(RIGHT_CHANGES, WRONG_CHANGES, "es2022");
    }

    @Test
    void programsForTheFirstReleaseStillCompile() throws IOException {
        assertOnlyWrongFails(FIRST_RELEASE, List.of(), "es2017");
    }

    private void assertOnlyWrongFails(String right, List<String> wrong, String target) throws IOException {
        Path node = Needs.program("node");
        Path tsc = Needs.projectRoot().resolve("node_modules/typescript/bin/tsc");
        if (!Files.exists(tsc)) {
            throw Needs.missing("tsc is not installed: run npm ci");
        }
        Host host = Host.shared().withSamples();
        Map.of("odd", OddApp.load(host).id(), "movies", "Movies", "pages", "@pages", "tickets", "Tickets")
            .forEach((name, app) -> io(() -> Files.write(folder.resolve(name + ".d.ts"),
                host.guest().get(path(app, "types.d.ts")).ok().bytes())));
        Files.writeString(folder.resolve("use.ts"), right + String.join(";\n", wrong));

        String output = Command.run(folder, Map.of(), node, tsc, "--strict", "--noEmit", "--target", target,
            "--module", "es2022", "--moduleResolution", "bundler", "use.ts").output();

        long first = right.lines().count() + 1;
        assertEquals(IntStream.range(0, wrong.size()).mapToObj(index -> "use.ts(" + (first + index)).toList(),
            output.lines().filter(line -> !line.startsWith(" ")).map(line -> line.split(",")[0]).distinct().toList(),
            output);
    }
}
