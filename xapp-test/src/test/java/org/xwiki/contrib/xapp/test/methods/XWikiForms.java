package org.xwiki.contrib.xapp.test.methods;

import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.xwiki.contrib.xapp.test.kit.Kit.encode;

/** Sends what XWiki's own editors send. */
public final class XWikiForms {
    private XWikiForms() {
    }

    static Response save(User user, String page, String field, String value) {
        return send(user, "save", page, encode(field) + "=" + encode(value));
    }

    public static Response send(User user, String action, String page, String form) {
        return user.request("POST", user.host().url() + "/bin/" + action + Page.of(page).path())
            .header("Content-Type", "application/x-www-form-urlencoded")
            .body(form + "&form_token=" + encode(user.formToken())).send();
    }
}
