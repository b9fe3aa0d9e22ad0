package org.xwiki.contrib.xapp.internal.spi;

import java.util.Set;

import org.xwiki.observation.event.Event;

/**
 * Sent by the host through the observation manager, on every node, once a page is saved or deleted and before that
 * call returns. Listeners register for {@link #ANY}.
 *
 * @param page null when anything in the wiki may have changed, as when it is deleted
 * @param definesClass whether the page defined a class, before or after
 * @param objectClasses the classes of its objects, before and after
 */
public record PageChangedEvent(String wiki, PageRef page, boolean definesClass, Set<String> objectClasses)
    implements Event {

    public static final PageChangedEvent ANY = new PageChangedEvent(null, null, false, Set.of());

    @Override
    public boolean matches(Object other) {
        return other instanceof PageChangedEvent;
    }
}
