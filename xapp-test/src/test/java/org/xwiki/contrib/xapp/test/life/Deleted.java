package org.xwiki.contrib.xapp.test.life;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

/** Reaches an app's trash, given the app's path. */
public final class Deleted {
    private Deleted() {
    }

    public static List<String> ids(User user, String app) {
        return user.get(app + "/trash", "limit", 1000).ids();
    }

    /** That of the latest deletion of an item. */
    public static String trashId(User user, String app, String id) {
        return user.get(app + "/trash", "limit", 1000).ok().json().valueStream()
            .filter(entry -> entry.get("id").asText().equals(id)).findFirst().orElseThrow().get("trashId").asText();
    }

    public static Response restore(User user, String app, String id, Object... options) {
        return user.post(app + "/trash/" + trashId(user, app, id) + "/restore", Kit.map(options));
    }
}
