package org.xwiki.contrib.xapp.mcp.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;

/** What the server's address leaves of the caller's rights. Tools find their apps only here. */
final class Scope {
    private final XAppManager manager;

    private final boolean readOnly;

    /** As the address spells them; null for every app. */
    private final List<String> ids;

    /** By their own ids, which are the same however an app was asked for. Null until needed. */
    private Map<String, Application> listed;

    private final List<Map<String, Object>> unavailable = new ArrayList<>();

    private Scope(XAppManager manager, boolean readOnly, List<String> ids) {
        this.manager = manager;
        this.readOnly = readOnly;
        this.ids = ids;
    }

    /** A misspelt option is refused, since it would leave open what it was meant to close. */
    static Scope of(XAppManager manager, Map<String, Object> options) {
        for (String name : options.keySet()) {
            if (!List.of("readOnly", "apps").contains(name)) {
                throw Errors.badRequest("Unknown option " + Errors.quote(name) + ". The options are: readOnly, apps");
            }
        }
        Object flag = options.getOrDefault("readOnly", "false");
        boolean readOnly = switch (flag.toString()) {
            case "true", "1", "" -> true;
            case "false", "0" -> false;
            default -> throw Errors.badRequest("The option readOnly must be true or false, got " + Errors.quote(flag));
        };
        List<String> ids = !options.containsKey("apps") ? null : Stream.of(options.get("apps").toString().split(","))
            .map(String::strip).filter(id -> !id.isEmpty()).toList();
        if (ids != null && ids.isEmpty()) {
            throw Errors.badRequest("The option apps names no app; leave it out to serve them all");
        }
        return new Scope(manager, readOnly, ids);
    }

    boolean isReadOnly() {
        return readOnly;
    }

    boolean hasEveryApp() {
        return ids == null;
    }

    List<Map<String, Object>> summaries(Map<String, Object> options) {
        return ids == null ? manager.getApps(options) : listed().values().stream().map(Scope::summary).toList();
    }

    static Map<String, Object> summary(Application app) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("id", app.getId());
        summary.put("title", app.getTitle());
        summary.put("className", app.getClassName());
        return summary;
    }

    /** The errors of the ids in the address that the caller cannot use. */
    List<Map<String, Object>> unavailable() {
        if (ids != null) {
            listed();
        }
        return unavailable;
    }

    /** An app that is left out is refused in the same words whether or not it exists. */
    Application app(String id) {
        if (ids == null || ids.contains(id)) {
            return manager.getApp(id);
        }
        return find(id).orElseThrow(() -> refusal("The app " + Errors.quote(id) + " is left out"));
    }

    /** For an address that lists its apps: the one with this id, in any spelling. */
    Optional<Application> find(String id) {
        try {
            return Optional.ofNullable(listed().get(listed().containsKey(id) ? id : manager.getApp(id).getId()));
        } catch (XAppException e) {
            if (Errors.isServerFault(e)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /**
     * An id can name any page, and a store there would read and change its title and content. So an address that lists
     * its apps makes an item only on a new page: in the app's own space, or below one of its items.
     *
     * @param id null for a generated one
     * @param under null for none
     */
    void checkPlace(Application app, String id, String under) {
        if (ids == null || id == null && under == null || app.getClassName() == null) {
            return;
        } else if (id != null && under != null) {
            throw Errors.badRequest("At this address an item below another gets a generated id: leave out id");
        }
        String named = id == null ? under : id;
        Item item = app.getItem(named);
        if (item.isNew() && (named.startsWith("@")
            || !manager.getApp("@pages").getItem("@" + item.get("doc.reference")).isNew())) {
            throw refusal("The page of " + Errors.quote(named) + " holds no such item of " + Errors.quote(app.getId()));
        }
    }

    XAppException refusal(String cause) {
        return new XAppException(ErrorCode.FORBIDDEN, cause + ": this address serves only " + String.join(", ", ids))
            .withDetail("hint", "Keep to the apps that list_apps gives.");
    }

    private Map<String, Application> listed() {
        if (listed == null) {
            listed = new LinkedHashMap<>();
            for (String id : ids) {
                try {
                    Application app = manager.getApp(id);
                    listed.put(app.getId(), app);
                } catch (XAppException e) {
                    unavailable.add(e.withDetail("id", id).toMap());
                }
            }
        }
        return listed;
    }
}
