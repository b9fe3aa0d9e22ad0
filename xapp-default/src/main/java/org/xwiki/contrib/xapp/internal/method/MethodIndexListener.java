package org.xwiki.contrib.xapp.internal.method;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

/** Tells the index of methods about changed pages. */
@Component
@Named(MethodIndexListener.NAME)
@Singleton
public class MethodIndexListener extends AbstractEventListener {
    static final String NAME = "xapp.methods";

    /** Listeners are made before the wiki's store is ready. */
    @Inject
    private Provider<MethodIndex> index;

    public MethodIndexListener() {
        super(NAME, PageChangedEvent.ANY);
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        index.get().onChange((PageChangedEvent) event);
    }
}
