package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Runs the body of an async function in Node, with {@code xapp}, {@code app} and {@code failure} at hand. */
final class NodeScript {
    private NodeScript() {
    }

    static void assertPrints(Path folder, String json, String id, String body) throws IOException {
        assertPrints(folder, json, Host.shared().superadmin(), id, body);
    }

    static void assertPrints(Path folder, String json, User user, String id, String body) throws IOException {
        Host host = user.host();
        String webJars = host.url() + (host.isXWiki() ? "/webjars/wiki%3Axwiki" : "/webjars");
        try (InputStream module = URI.create(webJars + "/xapp-webjar/1.0.0/xapp.js").toURL().openStream()) {
            Files.copy(module, folder.resolve("xapp.cjs"));
        }
        assertEquals(Kit.json(json), Kit.json(Command.node(host, """
            import XApp from '%s';
            const [user, password, id] = %s;
            const xapp = XApp.connect({url: process.env.XAPP_URL, user, password}), app = xapp.getApp(id);
            const failure = promise => promise.then(() => { throw new Error('No error'); }, error => error);
            console.log(JSON.stringify(await (async () => { %s })()));
            """.formatted(folder.resolve("xapp.cjs").toUri(), Kit.json(List.of(user.name(), user.password(), id)),
            body)).ok()));
    }
}
