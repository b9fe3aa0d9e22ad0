package org.xwiki.contrib.xapp.rest.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response.ResponseBuilder;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ItemList;

/** Listings, and the links between their pages. */
final class ListRoutes {
    /** Servers and proxies commonly allow 4 to 8 KB for all the headers of a response. */
    private static final int LONGEST_LINK = 2_000;

    private ListRoutes() {
    }

    static ResponseBuilder list(Call call) {
        return page(call, call.app(), call.options());
    }

    /** The URL's options win, so that the same body can be posted to a link. */
    static ResponseBuilder query(Call call) {
        Application app = call.app();
        Map<String, Object> options = call.body().optionalObject();
        if (call.options().containsKey("after")) {
            options.remove("offset");
        }
        options.putAll(call.options());
        return page(call, app, options);
    }

    static ResponseBuilder answer(ItemList items) {
        return Answers.json(items).header("X-Total-Count", items.getTotal()).header("X-Next-Cursor", items.getNext());
    }

    private static ResponseBuilder page(Call call, Application app, Map<String, Object> options) {
        ItemList items = app.getItems(options);
        ResponseBuilder answer = answer(items);
        if (items.getNext() != null) {
            String link = nextLink(call.address(), app.getId(), options, items.getNext());
            answer.header(HttpHeaders.LINK, "<" + link + ">; rel=\"next\"");
        }
        return answer;
    }

    /** A URL to GET; or, for options too long for that, one to POST them to. */
    private static String nextLink(Address address, String app, Map<String, Object> options, String cursor) {
        String after = "after=" + Address.encode(cursor);
        String kept = options.entrySet().stream()
            .filter(option -> option.getValue() != null && !List.of("offset", "after").contains(option.getKey()))
            .map(option -> Address.encode(option.getKey()) + "=" + Address.encode(asText(option.getValue())) + "&")
            .collect(Collectors.joining());
        String link = address.url(app, "items") + "?" + kept + after;
        return link.length() <= LONGEST_LINK ? link : address.url(app, "query") + "?" + after;
    }

    private static String asText(Object value) {
        if (value instanceof List<?> names) {
            return names.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
        return value instanceof String text ? text : new String(Answers.toJson(value), StandardCharsets.UTF_8);
    }
}
