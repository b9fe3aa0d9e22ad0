package org.xwiki.contrib.xapp.internal.query.visibility;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;

/** Keeps a {@link ItemsByRules} for each app that has needed one, for as long as memory allows. */
@Component(roles = ItemsByRulesCache.class)
@Singleton
public class ItemsByRulesCache {
    /** @param className null for {@code @pages} */
    private record Key(String wiki, String className) {
    }

    private final Map<Key, SoftReference<ItemsByRules>> kept = new ConcurrentHashMap<>();

    Optional<ItemsByRules> find(String wiki, App app) {
        return Optional.ofNullable(kept.get(new Key(wiki, app.className()))).map(SoftReference::get);
    }

    synchronized ItemsByRules get(String wiki, App app) {
        return find(wiki, app).orElseGet(() -> {
            ItemsByRules items = new ItemsByRules();
            kept.put(new Key(wiki, app.className()), new SoftReference<>(items));
            return items;
        });
    }

    public void onChange(PageChangedEvent change) {
        kept.entrySet().removeIf(each -> {
            if (!each.getKey().wiki().equals(change.wiki()) || !concerns(each.getKey().className(), change)) {
                return false;
            }
            ItemsByRules items = each.getValue().get();
            return items == null || change.page() == null || !items.note(change.page().toString());
        });
    }

    private static boolean concerns(String className, PageChangedEvent change) {
        return change.page() == null || className == null
            || Stream.of(className, RightsObjects.OF_PAGE, RightsObjects.OF_SPACE)
                .anyMatch(change.objectClasses()::contains);
    }
}
