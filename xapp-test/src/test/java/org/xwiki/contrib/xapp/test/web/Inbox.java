package org.xwiki.contrib.xapp.test.web;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.xwiki.contrib.xapp.test.kit.Kit;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;

/** A receiver of webhooks on loopback, which answers with markup. */
public final class Inbox implements AutoCloseable {
    private final HttpServer server = Kit.io(() -> HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0));

    private final List<JsonNode> bodies = new CopyOnWriteArrayList<>();

    private volatile int status = 200;

    public Inbox() {
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] answer = Explorer.MARKUP.getBytes(StandardCharsets.UTF_8);
                int given = status;
                bodies.add(Kit.JSON.readTree(exchange.getRequestBody()));
                exchange.sendResponseHeaders(given, answer.length);
                exchange.getResponseBody().write(answer);
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    public void answer(int newStatus) {
        status = newStatus;
    }

    /** Waits for at least so many. */
    public List<JsonNode> bodies(int count) {
        Kit.await(() -> bodies.size() >= count);
        return List.copyOf(bodies);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
