package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The module as the host serves it, in Node. */
class NodeTest {
    private final Shop shop = new Shop();

    @TempDir
    private Path folder;

    @Test
    void readsAndWritesGivenAUrlAndCredentials() throws IOException {
        Shop.declare(shop.app, "twice", "read", "[{\"name\": \"n\", \"type\": \"Number\"}]", "#set ($result = 2 * $n)");
        shop.app.load();
        User user = shop.host.user("Writer");
        String webJars = shop.host.url() + (shop.host.isXWiki() ? "/webjars/wiki%3Axwiki" : "/webjars");
        try (InputStream module = URI.create(webJars + "/xapp-webjar/" + version() + "/xapp.js").toURL().openStream()) {
            Files.copy(module, folder.resolve("xapp.cjs"));
        }

        String output = Command.node(shop.host, """
            import XApp from '%s';
            const [user, password, id] = %s, url = process.env.XAPP_URL;
            const app = XApp.connect({url, user, password}).getApp(id);
            const item = await app.getItem('a');
            item.qty = await app.twice(21);
            await app.storeItem(item);
            const job = await (await app.importItems(Buffer.from('@id,qty\\nd,4'))).join();
            const chunks = [];
            for await (const chunk of await app.exportItems({format: 'jsonl'})) {
              chunks.push(chunk);
            }
            const code = promise => promise.catch(error => error.code);
            console.log(JSON.stringify([item.doc.author === 'XWiki.' + user, job.created,
              String(Buffer.concat(chunks)).trim().split('\\n').length,
              await code(XApp.connect({url}).getApp(id).deleteItem('b')), await code(XApp.getApps()),
              await code(XApp.connect({url}).current.getItems())]));
            """.formatted(folder.resolve("xapp.cjs").toUri(),
            Kit.json(List.of(user.name(), user.password(), shop.app.id())))).ok();

        assertEquals("[true,1,4,\"unauthenticated\",\"bad_request\",\"not_found\"]", output);
        assertEquals(42, shop.stored("a").get("qty").asInt());
    }

    private static String version() throws IOException {
        return Files.readString(Needs.projectRoot().resolve("pom.xml")).split("</?version>")[1];
    }
}
