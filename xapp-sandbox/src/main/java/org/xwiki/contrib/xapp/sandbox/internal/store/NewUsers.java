package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** Puts each new user in the group of all users, as XWiki does however the user's page arrives. */
final class NewUsers {
    private static final String GROUP = "XWiki.XWikiAllGroup";

    private final Set<String> users = new LinkedHashSet<>();
    private boolean groupGiven;

    void note(StoredPage before, StoredPage after) {
        if (isUser(after) && !isUser(before)) {
            users.add(after.name());
        }
        groupGiven |= after != null && GROUP.equals(after.name());
    }

    private static boolean isUser(StoredPage page) {
        return page != null && !page.body().objects(Names.USER_CLASS).isEmpty();
    }

    /** Where the group's page came with the users, it has the last word. */
    void enrol(Changes changes) {
        if (users.isEmpty() || groupGiven) {
            return;
        }
        StoredPage group = changes.current(StoredPage.id(GROUP, "")).orElse(null);
        Body body = group == null ? Body.EMPTY : group.body();
        List<StoredObject> objects = new ArrayList<>(body.objects());
        int number = 0;
        for (StoredObject member : body.objects(Names.GROUP_CLASS)) {
            users.remove(Names.user(member.text("member")));
            number = Math.max(number, member.number() + 1);
        }
        for (String user : users) {
            objects.add(
                new StoredObject(Names.GROUP_CLASS, number++, Map.of("member", new Property(Storage.STRING, user))));
        }
        if (!users.isEmpty()) {
            changes.saveOwn(GROUP, body.withObjects(objects));
        }
    }
}
