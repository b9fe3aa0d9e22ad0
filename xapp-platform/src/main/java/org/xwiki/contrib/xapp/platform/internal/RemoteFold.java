package org.xwiki.contrib.xapp.platform.internal;

import java.util.function.Consumer;

import javax.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentCreatedEvent;
import org.xwiki.bridge.event.DocumentUpdatedEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.ObservationManager;
import org.xwiki.observation.event.Event;
import org.xwiki.observation.remote.RemoteObservationManagerContext;

/**
 * Folds the saves that this node hears of from others. XWiki would add its automatic watch again on each node, where
 * the fold of the node that saved is unknown: for every page of an import, and for the wrong user (see
 * {@link Watching}). An event does not tell who sent it, so all are folded; their own node has dealt with the watch.
 */
public abstract class RemoteFold extends AbstractEventListener {
    /** Runs before XWiki's listeners. */
    @Component
    @Named(Begin.NAME)
    @Singleton
    @Priority(1)
    public static class Begin extends RemoteFold {
        static final String NAME = "xapp.remoteFold.begin";

        public Begin() {
            super(NAME, Fold::begin);
        }
    }

    /** Runs after them. */
    @Component
    @Named(End.NAME)
    @Singleton
    @Priority(Integer.MAX_VALUE)
    public static class End extends RemoteFold {
        static final String NAME = "xapp.remoteFold.end";

        public End() {
            super(NAME, Fold::end);
        }
    }

    private final Consumer<Fold> step;

    @Inject
    private Provider<ObservationManager> observation;

    @Inject
    private RemoteObservationManagerContext origin;

    RemoteFold(String name, Consumer<Fold> step) {
        super(name, new DocumentCreatedEvent(), new DocumentUpdatedEvent());
        this.step = step;
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (origin.isRemoteState()) {
            step.accept(new Fold(observation.get()));
        }
    }
}
