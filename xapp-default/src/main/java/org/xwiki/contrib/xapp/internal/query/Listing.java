package org.xwiki.contrib.xapp.internal.query;

import java.util.List;
import java.util.Map;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;

/** Lists, aggregates and expands items. */
@Component(roles = Listing.class)
@Singleton
public class Listing {
    public ItemList list(App app, Map<String, ?> options) {
        throw Errors.notFound("Listing is not built yet");
    }

    public List<Map<String, Object>> aggregate(App app, Map<String, ?> options) {
        throw Errors.notFound("Aggregates are not built yet");
    }

    /** Fills in {@code expanded} for the named reference fields. */
    public void expand(App app, List<? extends Item> items, List<String> fields) {
        throw Errors.notFound("Expanding is not built yet");
    }
}
