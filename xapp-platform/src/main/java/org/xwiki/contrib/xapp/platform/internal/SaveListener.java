package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentCreatingEvent;
import org.xwiki.bridge.event.DocumentUpdatingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;

/** Lets a {@link Save} see each save that is about to happen, its own included. */
@Component
@Named(SaveListener.NAME)
@Singleton
public class SaveListener extends AbstractEventListener {
    static final String NAME = "xapp.saves";

    public SaveListener() {
        super(NAME, new DocumentCreatingEvent(), new DocumentUpdatingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (source instanceof XWikiDocument document && data instanceof XWikiContext context) {
            Save.observe(event, document, context);
        }
    }
}
