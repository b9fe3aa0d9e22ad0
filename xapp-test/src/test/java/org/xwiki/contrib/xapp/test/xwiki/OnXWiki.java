package org.xwiki.contrib.xapp.test.xwiki;

import org.junit.jupiter.api.BeforeAll;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Group;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

/** The base of tests that need what only a wiki has: rendering, forms, listeners, its own REST API. */
abstract class OnXWiki {
    static Host host;

    static User root;

    static User admin;

    /** May edit, but has no script right. */
    static User editor;

    @BeforeAll
    static synchronized void needXWiki() {
        Needs.xwiki();
        if (host == null) {
            host = Host.shared();
            root = host.superadmin();
            admin = host.user("Admin", Group.ADMINS);
            editor = host.user("Editor");
        }
    }

    /** The HTML of a page, as a user sees it. */
    static String view(User user, Page page, Object... options) {
        return user.get(host.url() + "/bin/view" + page.path(), options).expect(200).text();
    }

    /** The URL of a page in XWiki's own REST API. */
    static String coreUrl(Page page) {
        return host.url() + "/rest/wikis/xwiki" + page.path().replaceAll("/(?=.*/)", "/spaces/")
            .replaceFirst("/([^/]*)$", "/pages/$1");
    }

    static Page entry(App app, String name) {
        return Page.at(app.space(), name, "WebHome");
    }
}
