package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.definitions.Defined;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;

/** The module's calls on files, the trash, renames and jobs, in Node. */
class NodeLifeTest {
    private final App app = Host.shared().app("Life", Field.string("name"), Field.number("qty"),
        Field.of("next", "Page"));

    @TempDir
    private Path folder;

    private void assertPrints(String json, String body) throws IOException {
        app.entry("a", "name", "A", "qty", 1);
        NodeScript.assertPrints(folder, Defined.quoted(json), app.load().id(), body);
    }

    @Test
    void aFileGoesUpWithProgressAndComesDown() throws IOException {
        assertPrints("[2000000, {'loaded': 2000000, 'total': 2000000}, ['big.bin', 'é ü.txt'], 'é ü.txt', 'Hi',"
            + " 'invalid', 'bad_request', {}, 'not_found']", """
            const told = [];
            const big = await app.storeFile('a', 'big.bin', new Uint8Array(2e6), {onProgress: at => told.push(at)});
            await app.storeFile('a', 'é ü.txt', 'Hi');
            const file = await app.getFile('a', 'é ü.txt');
            return [big.size, told.at(-1), (await app.getFiles('a')).map(each => each.name), file.fileName,
              await file.text(), (await failure(app.storeFile('a', ' x', new Uint8Array(2e6)))).code,
              (await failure(app.storeFile('a', 'x', {}))).code, await app.deleteFile('a', 'big.bin'),
              (await failure(app.getFile('a', 'big.bin'))).code];""");
    }

    @Test
    void anItemIsRenamedDeletedRestoredAndChangedByFilter() throws IOException {
        assertPrints("[true, 'b', 1, 'done', ['b'], 3, 'conflict']", """
            const other = app.newItem();
            other.next = await app.getItem('a');
            await app.storeItem(other);
            const renamed = await app.renameItem('a', 'b');
            const job = await app.updateItems({query: {name: 'A'}, expect: 1, add: {qty: 2}});
            const {updated} = await job.join();
            await (await app.deleteItems({query: 'qty = 3', expect: 1})).join();
            const trash = await app.getTrash();
            return [(await app.getItem(other.id)).next === renamed.doc.reference, renamed.id, updated,
              (await app.getJob(job.id)).state, trash.map(each => each.id),
              (await app.restoreItem(trash[0].trashId)).qty,
              (await failure(app.deleteItems({query: 'qty = 3', expect: 2}))).code];""");
    }

    @Test
    void aRetryAfterALostAnswerMakesNoSecondItem() throws IOException {
        assertPrints("['network', 'network', 'unauthenticated', 'unauthenticated',"
            + " ['A 1', 'item 2', 'plain 1', 'plain 1']]", """
            const real = globalThis.fetch;
            const lose = call => {
              globalThis.fetch = async (...args) => {
                await real(...args);
                throw new TypeError('Lost');
              };
              return failure(call()).finally(() => { globalThis.fetch = real; });
            };
            const item = Object.assign(app.newItem(), {name: 'item', qty: 1});
            const lost = [await lose(() => app.storeItem(null, {name: 'plain', qty: 1})),
              await lose(() => app.storeItem(item))];
            globalThis.fetch = async () => Response.json({error: 'Sign in', code: 'unauthenticated'}, {status: 401});
            lost.push(await failure(app.storeItem(item)), await failure(app.storeItem(null, {name: 'plain', qty: 1})));
            globalThis.fetch = real;
            item.qty = 2;
            await app.storeItem(item);
            // The first is the retry, and the second a new item.
            await app.storeItem(null, {name: 'plain', qty: 1});
            await app.storeItem(null, {name: 'plain', qty: 1});
            return [...lost.map(error => error.code),
              (await app.getItems({order: 'name'})).map(each => `${each.name} ${each.qty}`)];""");
    }
}
