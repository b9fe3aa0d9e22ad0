package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;
import org.xwiki.refactoring.event.DocumentRenamingEvent;

import com.xpn.xwiki.doc.XWikiDocument;

/** Keeps a rename of xapp's from losing a write. XWiki's job would move a stale copy, and replace any target. */
@Component
@Named(MoveListener.NAME)
@Singleton
public class MoveListener extends AbstractEventListener {
    static final String NAME = "xapp.moves";

    @Inject
    private Documents documents;

    @Inject
    private Provider<OwnWrites> own;

    public MoveListener() {
        super(NAME, new DocumentRenamingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (own.get().isMoving() && event instanceof DocumentRenamingEvent renaming) {
            PageRef from = Documents.page(renaming.getSourceReference());
            PageRef to = Documents.page(renaming.getTargetReference());
            documents.forget(from);
            documents.forget(to);
            if (documents.get(to).isNew()) {
                // The job goes on to load this same instance from the cache.
                XWikiDocument moving = documents.get(from);
                VersionCheck.INSTANCE.expect(moving, moving, documents.context());
            } else {
                renaming.cancel("The page was created meanwhile");
            }
        }
    }
}
