package org.xwiki.contrib.xapp.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.AppIndexes;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.index.Indexes;
import org.xwiki.contrib.xapp.internal.journal.Dispatcher;
import org.xwiki.contrib.xapp.internal.method.MethodIndex;
import org.xwiki.contrib.xapp.internal.query.paging.MissingRows;
import org.xwiki.contrib.xapp.internal.query.visibility.ItemsByRulesCache;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

/**
 * Tells each cache about changed pages, and then the queues. They come through providers, as listeners are made before
 * the wiki's store.
 */
@Component
@Named(CacheListener.NAME)
@Singleton
public class CacheListener extends AbstractEventListener {
    static final String NAME = "xapp.caches";

    @Inject
    private Provider<AppIndexes> apps;

    @Inject
    private Provider<DefinedApps> definedApps;

    @Inject
    private Provider<Claims> claims;

    @Inject
    private Provider<MethodIndex> methods;

    @Inject
    private Provider<MissingRows> missingRows;

    @Inject
    private Provider<ItemsByRulesCache> itemsByRules;

    @Inject
    private Provider<Indexes> indexes;

    @Inject
    private Provider<Dispatcher> dispatcher;

    public CacheListener() {
        super(NAME, PageChangedEvent.ANY);
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        PageChangedEvent change = (PageChangedEvent) event;
        apps.get().onChange(change);
        definedApps.get().onChange(change);
        claims.get().onChange(change);
        methods.get().onChange(change);
        missingRows.get().onChange(change);
        itemsByRules.get().onChange(change);
        indexes.get().onChange(change);
        dispatcher.get().onChange(change);
    }
}
