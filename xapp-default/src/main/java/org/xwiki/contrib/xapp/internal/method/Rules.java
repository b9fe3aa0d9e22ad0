package org.xwiki.contrib.xapp.internal.method;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;

/** Runs an app's rules before its writes. They run under the page's lock, and may run again if the write is retried. */
@Component(roles = Rules.class)
@Singleton
public class Rules {
    /** Lets a write skip making the items that rules are given. */
    public boolean hasRules(App app) {
        return false;
    }

    /**
     * @param item what is about to be stored; what a rule changes in it is validated and stored too
     * @param previous what is stored now; null for a new item
     * @throws XAppException to refuse the write
     */
    public void beforeStore(App app, Item item, Item previous) {
    }

    /** @throws XAppException to refuse the deletion */
    public void beforeDelete(App app, Item item) {
    }
}
