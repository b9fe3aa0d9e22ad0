package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

/** Walks through listings. */
final class Paging {
    private Paging() {
    }

    /** The ids on a page and on all those that its links lead to. */
    static List<String> follow(User user, Response first) {
        List<String> ids = new ArrayList<>(first.ids());
        for (Response page = first; page.next() != null;) {
            page = user.get(page.next());
            ids.addAll(page.ids());
        }
        return ids;
    }
}
