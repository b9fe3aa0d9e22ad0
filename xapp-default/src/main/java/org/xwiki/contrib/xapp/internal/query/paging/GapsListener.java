package org.xwiki.contrib.xapp.internal.query.paging;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

/** Tells {@link Gaps} about changed pages. */
@Component
@Named(GapsListener.NAME)
@Singleton
public class GapsListener extends AbstractEventListener {
    static final String NAME = "xapp.gaps";

    /** Listeners are made before the wiki's store is ready. */
    @Inject
    private Provider<Gaps> gaps;

    public GapsListener() {
        super(NAME, PageChangedEvent.ANY);
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        gaps.get().onChange((PageChangedEvent) event);
    }
}
