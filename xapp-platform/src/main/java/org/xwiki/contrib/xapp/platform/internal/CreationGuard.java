package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentUpdatingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.CancelableEvent;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Stops a creation when someone else has just created the page. XWiki would send their page to the recycle bin, and
 * this event is the last word before it does.
 */
@Component
@Named(CreationGuard.NAME)
@Singleton
public class CreationGuard extends AbstractEventListener {
    /** Also the context's key for the document that xapp is saving. */
    static final String NAME = "xapp.creationGuard";

    public CreationGuard() {
        super(NAME, new DocumentUpdatingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (source instanceof XWikiDocument document && document.isNew() && data instanceof XWikiContext context
            && context.get(NAME) == document) {
            ((CancelableEvent) event).cancel("The page was created meanwhile");
        }
    }
}
