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
    /** What the link and the cursor may take of the 8 KB that servers allow for the headers of a response. */
    private static final int ROOM_AFTER_GET = 7_000;

    /** Proxies may allow only 4 KB, and POST is how long options get past them. */
    private static final int ROOM_AFTER_POST = 3_000;

    private ListRoutes() {
    }

    static ResponseBuilder list(Call call) {
        return page(call, call.app(), call.options(), ROOM_AFTER_GET);
    }

    /** The URL's options win, so that the same body can be posted for every page. */
    static ResponseBuilder query(Call call) {
        Application app = call.app();
        Map<String, Object> options = call.body().optionalObject();
        if (call.options().containsKey("after")) {
            options.remove("offset");
        }
        options.putAll(call.options());
        return page(call, app, options, ROOM_AFTER_POST);
    }

    static ResponseBuilder answer(ItemList items) {
        return answer(items, items.getTotal(), items.getNext());
    }

    static ResponseBuilder answer(List<?> page, Long total, String next) {
        return Answers.json(page).header("X-Total-Count", total).header("X-Next-Cursor", next);
    }

    private static ResponseBuilder page(Call call, Application app, Map<String, Object> options, int room) {
        ItemList items = app.getItems(options);
        ResponseBuilder answer = answer(items);
        if (items.getNext() != null) {
            String link = nextLink(call.address().url(app.getId(), "items"), options, items.getNext());
            if (link.length() + items.getNext().length() <= room) {
                answer.header(HttpHeaders.LINK, link);
            }
        }
        return answer;
    }

    static String nextLink(String url, Map<String, Object> options, String cursor) {
        String kept = options.entrySet().stream()
            .filter(option -> option.getValue() != null && !List.of("offset", "after").contains(option.getKey()))
            .map(option -> Address.encode(option.getKey()) + "=" + Address.encode(asText(option.getValue())) + "&")
            .collect(Collectors.joining());
        return "<" + url + "?" + kept + "after=" + Address.encode(cursor) + ">; rel=\"next\"";
    }

    private static String asText(Object value) {
        if (value instanceof List<?> names) {
            return names.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
        return value instanceof String text ? text : new String(Answers.toJson(value), StandardCharsets.UTF_8);
    }
}
