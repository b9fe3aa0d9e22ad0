package org.xwiki.contrib.xapp.test.kit;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Takes a webhook's deliveries on loopback. */
public final class Receiver implements AutoCloseable {
    public final List<Received> all = new CopyOnWriteArrayList<>();

    private final ExecutorService threads = Executors.newCachedThreadPool();

    private final HttpServer server;

    /** @param at when it came, in epoch milliseconds */
    public record Received(Map<String, String> headers, String body, long at, int status) {
        public String id() {
            return headers.get("webhook-id");
        }

        public JsonNode json() {
            return Kit.json(body);
        }

        public String item() {
            return json().at("/data/item/id").asText();
        }

        /** Such as "item.created a". */
        public String summary() {
            return json().get("type").asText() + " " + item();
        }
    }

    /** Writes the answer's body. */
    public interface Reply {
        void send(HttpExchange exchange, int status) throws IOException, InterruptedException;
    }

    public Receiver() {
        this(id -> 204);
    }

    /** @param status what to answer, by the delivery's id */
    public Receiver(ToIntFunction<String> status) {
        this(status, (exchange, code) -> exchange.sendResponseHeaders(code, -1));
    }

    public Receiver(ToIntFunction<String> status, Reply reply) {
        server = Kit.io(() -> HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0));
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                Map<String, String> headers = new HashMap<>();
                exchange.getRequestHeaders()
                    .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
                String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
                int code = status.applyAsInt(headers.get("webhook-id"));
                all.add(new Received(headers, body, System.currentTimeMillis(), code));
                reply.send(exchange, code);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    /** Those that it has accepted, each once. */
    public List<Received> accepted() {
        Set<String> seen = new HashSet<>();
        return all.stream().filter(each -> each.status() / 100 == 2 && seen.add(each.id())).toList();
    }

    /** Waits until it has accepted so many, and gives their summaries. */
    public List<String> await(int count) {
        Kit.await(() -> accepted().size() >= count);
        return accepted().stream().map(Received::summary).toList();
    }

    /** Waits for so many requests, accepted or not. */
    public List<JsonNode> bodies(int count) {
        Kit.await(() -> all.size() >= count);
        return all.stream().map(Received::json).toList();
    }

    /** Has npm's standardwebhooks verify each request, at the time when it came, and refuse it once it is changed. */
    public void verify(String secret, Path folder) {
        if (!Files.isDirectory(Needs.projectRoot().resolve("node_modules/standardwebhooks"))) {
            throw Needs.missing("standardwebhooks is not installed; run npm ci");
        }
        List<Received> requests = List.copyOf(all);
        Path file = Kit.io(() -> Files.writeString(folder.resolve("received.json"), Kit.json(requests).toString()));
        assertEquals(String.valueOf(requests.size()), Command.run(Needs.projectRoot(), Map.of(), Needs.program("node"),
            "--eval", """
                const webhook = new (require('standardwebhooks').Webhook)(process.argv[1]);
                console.log(String(require(process.argv[2]).filter(({headers, body, at}) => {
                  Date.now = () => at;
                  require('assert').throws(() => webhook.verify(body + ' ', headers));
                  return webhook.verify(body, headers).type.startsWith('item.');
                }).length));""", secret, file).ok());
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
