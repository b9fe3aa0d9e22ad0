package org.xwiki.contrib.xapp.platform.internal;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.AbstractDocumentEvent;
import org.xwiki.bridge.event.DocumentCreatedEvent;
import org.xwiki.bridge.event.DocumentDeletedEvent;
import org.xwiki.bridge.event.DocumentUpdatedEvent;
import org.xwiki.bridge.event.WikiDeletedEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.ObservationManager;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.doc.XWikiDocument;

/** Tells xapp of changed pages. XWiki replays its document events on each node of a cluster, so each node hears. */
@Component
@Named(PageChangeRelay.NAME)
@Singleton
public class PageChangeRelay extends AbstractEventListener {
    static final String NAME = "xapp.pageChangeRelay";

    @Inject
    private Provider<ObservationManager> observation;

    public PageChangeRelay() {
        super(NAME, new DocumentCreatedEvent(), new DocumentUpdatedEvent(), new DocumentDeletedEvent(),
            new WikiDeletedEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        if (event instanceof WikiDeletedEvent deleted) {
            observation.get().notify(anything(deleted.getWikiId()), null);
        } else if (source instanceof XWikiDocument document) {
            observation.get().notify(change(event, document), null);
        } else {
            // Another node changed the page, and this one could not load that version to tell how.
            DocumentReference page = ((AbstractDocumentEvent) event).getDocumentReference();
            observation.get().notify(anything(page.getWikiReference().getName()), null);
        }
    }

    private static PageChangedEvent change(Event event, XWikiDocument after) {
        String wiki = after.getDocumentReference().getWikiReference().getName();
        XWikiDocument before = after.getOriginalDocument();
        // A remote node cannot always get the former version back, as when there is no recycle bin.
        if (before == null || event instanceof DocumentDeletedEvent && before.isNew()) {
            return anything(wiki);
        }
        Set<String> classes = Stream.of(before, after).flatMap(document -> document.getXObjects().keySet().stream())
            .map(reference -> Documents.page(reference).toString()).collect(Collectors.toSet());
        return new PageChangedEvent(wiki, Documents.page(after.getDocumentReference()),
            PageReader.definesClass(before) || PageReader.definesClass(after), classes);
    }

    private static PageChangedEvent anything(String wiki) {
        return new PageChangedEvent(wiki, null, true, Set.of());
    }
}
