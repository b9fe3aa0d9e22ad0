package org.xwiki.contrib.xapp.internal.spi;

import java.util.function.Supplier;

import org.xwiki.observation.ObservationManager;
import org.xwiki.observation.event.BeginFoldEvent;
import org.xwiki.observation.event.EndFoldEvent;

/**
 * Tells XWiki that a save is one of many. It then sends no notification and adds no automatic watch, which would
 * read all of the user's watches for each page. Indexes, caches and other nodes hear of the save as of any other.
 */
public record Fold(ObservationManager observation) {
    /** Not serializable, so that it stays on this node. */
    private record Begin() implements BeginFoldEvent {
        @Override
        public boolean matches(Object other) {
            return other instanceof Begin;
        }
    }

    private record End() implements EndFoldEvent {
        @Override
        public boolean matches(Object other) {
            return other instanceof End;
        }
    }

    /** The fold holds for this thread only. */
    public void begin() {
        observation.notify(new Begin(), null);
    }

    public void end() {
        observation.notify(new End(), null);
    }

    public <T> T around(Supplier<T> save) {
        begin();
        try {
            return save.get();
        } finally {
            end();
        }
    }
}
