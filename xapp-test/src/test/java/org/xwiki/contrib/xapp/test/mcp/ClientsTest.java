package org.xwiki.contrib.xapp.test.mcp;

import java.nio.file.Files;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The official clients for Node, as a user with few rights. */
class ClientsTest {
    /** This package speaks the versions up to 2025-11-25. */
    private static final String SDK = """
        import {Client} from '@modelcontextprotocol/sdk/client/index.js';
        import {StreamableHTTPClientTransport} from '@modelcontextprotocol/sdk/client/streamableHttp.js';
        const settings = {};
        """;

    private static final String SUCCESSOR = """
        import {Client, StreamableHTTPClientTransport} from '@modelcontextprotocol/client';
        const settings = {versionNegotiation: {mode: '%s'}};
        """;

    private final Desk desk = Desk.load();

    @Test
    void theSdksClientListsQueriesStoresAndCalls() {
        assertWorks(SDK, "/rest/xapp/@mcp", "2025-11-25");
    }

    @Test
    void itsSuccessorChoosesTheNewestVersion() {
        assertWorks(SUCCESSOR.formatted("auto"), "/rest/wikis/xwiki/xapp/@mcp", "2026-07-28");
    }

    @Test
    void itsSuccessorCanKeepToAnEarlierVersion() {
        assertWorks(SUCCESSOR.formatted("legacy"), "/rest/xapp/@mcp", "2025-11-25");
    }

    @Test
    void theSdksClientCannotWriteAtTheReadOnlyAddress() {
        JsonNode before = desk.stored();
        assertEquals(json(map("codes", List.of(-32602, -32602, "forbidden"), "hours", 5)),
            run(SDK, "/rest/xapp/@mcp?readOnly=true", """
                const code = promise => promise.then(answer => answer.code, error => error.code);
                return {
                  codes: [await code(call('store_item', {id: 'a', data: {hours: 9}})),
                    await code(call('delete_item', {id: 'a'})), await code(call('call_method', {method: 'open'}))],
                  hours: (await call('call_method', {method: 'hours'})).result
                };
                """));
        assertEquals(before, desk.stored());
    }

    private void assertWorks(String imports, String path, String version) {
        assertEquals(json(map("version", version, "server", "xapp",
            "tools", List.of("list_apps", "describe_app", "query_items", "aggregate", "get_item", "store_item",
                "delete_item", "call_method"),
            "open", List.of("a"), "stored", List.of("created", desk.agent().reference()), "hours", 18,
            "refused", List.of("forbidden", "forbidden"))), run(imports, path, """
                const tools = (await client.listTools()).tools.map(tool => tool.name);
                const open = (await call('query_items', {query: "status = 'open'"})).items.map(item => item.id);
                const {outcome, doc} = await call('store_item', {id: 'c', data: {subject: 'Écran', hours: 4}});
                return {
                  version: transport.protocolVersion, server: client.getServerVersion().name, tools, open,
                  stored: [outcome, doc.author],
                  hours: (await call('call_method', {method: 'hours', arguments: {n: 2}})).result,
                  refused: [(await call('get_item', {id: 'secret'})).code,
                    (await call('store_item', {id: 'b', data: {hours: 0}})).code]
                };
                """));
        assertEquals("Écran", desk.agent().get(desk.tickets().item("c")).data().get("subject").asText());
    }

    private JsonNode run(String imports, String path, String body) {
        if (!Files.exists(Needs.projectRoot().resolve("node_modules/@modelcontextprotocol"))) {
            throw Needs.missing("The MCP clients are not installed: run npm ci");
        }
        return json(Command.node(Host.shared(), imports + """
            const [path, Authorization, app] = %s;
            const transport = new StreamableHTTPClientTransport(new URL(process.env.XAPP_URL + path),
              {requestInit: {headers: {Authorization}}});
            const client = new Client({name: 'test', version: '1'}, settings);
            await client.connect(transport);
            const call = async (name, rest) =>
              (await client.callTool({name, arguments: {app, ...rest}}, ...%s)).structuredContent;
            console.log(JSON.stringify(await (async () => { %s })()));
            await client.close();
            """.formatted(json(List.of(path, desk.agent().authorization(), desk.id())),
            // They give up after a minute, which a busy machine may take.
            imports.equals(SDK) ? "[undefined, {timeout: 280000}]" : "[{timeout: 280000}]", body)).ok());
    }
}
