package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.xwiki.contrib.xapp.test.kit.Kit.encode;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** One of the ways in which a user writes an entry, on one node. */
public record WayToWrite(Kind kind, User user) {
    /** xapp, XWiki's save action as its form calls it, and XWiki's REST API. */
    public enum Kind { XAPP, FORM, REST }

    public static boolean hasTwoNodes(Database database) {
        return database.host().isXWiki() ? !System.getProperty("xapp.secondUrl", "").isEmpty()
            : Database.shareable().contains(database);
    }

    /** Eight, over every way that the host has and, where it can have one, a second node. */
    static List<WayToWrite> eight(Database database, User user) {
        List<User> nodes = List.of(user, hasTwoNodes(database) ? user.on(user.host().secondNode()) : user);
        List<Kind> kinds = List.of(Kind.XAPP, Kind.FORM, Kind.XAPP, Kind.REST);
        return IntStream.range(0, 8)
            .mapToObj(i -> new WayToWrite(user.host().isXWiki() ? kinds.get(i / 2) : Kind.XAPP, nodes.get(i % 2)))
            .toList();
    }

    /** Stores alternating fields and values in a new entry. */
    public Response create(Defined app, String id, Object... pairs) {
        if (kind == Kind.REST) {
            // XWiki's REST API adds objects only to a page that exists.
            user.request("PUT", core(app, id)).header("Content-Type", "application/xml")
                .body("<page xmlns='http://www.xwiki.org'/>").send();
            return rest("POST", core(app, id) + "/objects", app, pairs);
        }
        return kind == Kind.XAPP ? change(app, id, pairs)
            : form(app, id, "&template=" + encode(app.className().replaceFirst("Class$", "Template")), pairs);
    }

    public Response change(Defined app, String id, Object... pairs) {
        return switch (kind) {
            case XAPP -> user.put(app.item(id), map(pairs));
            case FORM -> form(app, id, "", pairs);
            case REST -> rest("PUT", core(app, id) + "/objects/" + app.className() + "/0", app, pairs);
        };
    }

    /** On XWiki, other writers delete through its REST API. */
    public Response delete(Defined app, String id) {
        return user.delete(kind == Kind.XAPP ? app.item(id) : core(app, id));
    }

    private Response form(Defined app, String id, String more, Object... pairs) {
        String fields = map(pairs).entrySet().stream().map(each -> "&" + encode(each.getKey().equals("title") ? "title"
            : app.className() + "_0_" + each.getKey()) + "=" + encode(each.getValue().toString()))
            .collect(Collectors.joining());
        return user.request("POST", user.host().url() + "/bin/save" + Page.of(app.page(id)).path())
            .header("Content-Type", "application/x-www-form-urlencoded")
            .body("ajax=true&form_token=" + encode(user.formToken()) + more + fields).send();
    }

    private Response rest(String method, String url, Defined app, Object... pairs) {
        return user.request(method, url).body(map("className", app.className(), "properties", map(pairs).entrySet()
            .stream().map(each -> map("name", each.getKey(), "value", each.getValue().toString())).toList())).send();
    }

    private String core(Defined app, String id) {
        return user.host().url() + "/rest/wikis/xwiki" + Kit.path("spaces", app.id(), "spaces", id, "pages", "WebHome");
    }
}
