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

    @Test
    void tscAcceptsOnlyTheRightUses(@TempDir Path folder) throws IOException {
        Path node = Needs.program("node");
        Path tsc = Needs.projectRoot().resolve("node_modules/typescript/bin/tsc");
        if (!Files.exists(tsc)) {
            throw Needs.missing("tsc is not installed: run npm ci");
        }
        Host host = Host.shared().withSamples();
        Map.of("odd", OddApp.load(host).id(), "movies", "Movies", "pages", "@pages").forEach((name, app) -> io(() ->
            Files.write(folder.resolve(name + ".d.ts"), host.guest().get(path(app, "types.d.ts")).ok().bytes())));
        Files.writeString(folder.resolve("use.ts"), RIGHT + String.join(";\n", WRONG));

        String output = Command.run(folder, Map.of(), node, tsc, "--strict", "--noEmit", "--target", "es2022",
            "--module", "es2022", "--moduleResolution", "bundler", "use.ts").output();

        long first = RIGHT.lines().count() + 1;
        assertEquals(IntStream.range(0, WRONG.size()).mapToObj(index -> "use.ts(" + (first + index)).toList(),
            output.lines().filter(line -> !line.startsWith(" ")).map(line -> line.split(",")[0]).distinct().toList(),
            output);
    }
}
