package org.xwiki.contrib.xapp.internal.app;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

/** Tells the index of apps about changed pages. */
@Component
@Named(AppIndexListener.NAME)
@Singleton
public class AppIndexListener extends AbstractEventListener {
    static final String NAME = "xapp.apps";

    /** Listeners are made before the wiki's store is ready. */
    @Inject
    private Provider<AppIndexes> indexes;

    public AppIndexListener() {
        super(NAME, PageChangedEvent.ANY);
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        indexes.get().onChange((PageChangedEvent) event);
    }
}
