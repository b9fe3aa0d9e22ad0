package org.xwiki.contrib.xapp.platform.internal;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.collections4.map.AbstractReferenceMap.ReferenceStrength;
import org.apache.commons.collections4.map.ReferenceIdentityMap;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.journal.JournalWrites;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;
import org.xwiki.model.reference.WikiReference;

import com.xpn.xwiki.doc.XWikiDocument;

/** Tells xapp's journal what XWiki's saves and deletions do to pages, and who makes them. */
@Component(roles = JournalNotes.class)
@Singleton
public class JournalNotes {
    /** The page that a new document is being saved over. XWiki deletes it first, with no event. */
    private static final String REPLACED = JournalNotes.class.getName();

    /**
     * Within a larger transaction, XWiki replaces a document's original before Hibernate tells of its save. Weak, since
     * a save may be cancelled.
     */
    private final Map<XWikiDocument, XWikiDocument> originals = Collections.synchronizedMap(
        new ReferenceIdentityMap<>(ReferenceStrength.WEAK, ReferenceStrength.HARD));

    @Inject
    private JournalWrites journal;

    @Inject
    private Documents documents;

    @Inject
    private PageReader reader;

    /** Call it before the transaction that saves or deletes a page. */
    void prepare(XWikiDocument document, Set<String> classes, boolean deletion) {
        XWikiDocument original = document.getOriginalDocument();
        boolean updating = !deletion && !original.isNew();
        if (updating) {
            originals.putIfAbsent(document, original);
        }
        documents.context().put(REPLACED, updating && document.isNew() ? document.getDocumentReference() : null);
        journal.prepare();
        journal.prepare(Documents.page(document.getDocumentReference()), classes, deletion);
    }

    /** The version that a change of a page's row starts from, or null. It can be asked only once. */
    XWikiDocument before(XWikiDocument document, RowChange change) {
        XWikiDocument announced = originals.remove(document);
        if (change == RowChange.DELETE) {
            return document;
        }
        XWikiDocument original = document.getOriginalDocument();
        return announced == null && change == RowChange.UPDATE && original != null && !original.isNew() ? original
            : announced;
    }

    /** @param before as {@link #before} gave it */
    Commit around(Commit commit, XWikiDocument before, XWikiDocument document, Set<String> classes, RowChange change) {
        WikiReference wiki = document.getDocumentReference().getWikiReference();
        PageRef page = Documents.page(document.getDocumentReference());
        boolean replacing = change != RowChange.UPDATE && before != null
            && document.getDocumentReference().equals(documents.context().get(REPLACED));
        if (change != RowChange.DELETE) {
            documents.context().remove(REPLACED);
        }
        boolean isNew = before == null || change == RowChange.INSERT && !replacing;
        return journal.around(commit, wiki.getName(), page, classes,
            () -> within(wiki, () -> new PageWrite(isNew ? null : reader.read(page, before),
                change == RowChange.DELETE ? null : reader.read(page, document), replacing)),
            () -> within(wiki, journal::writer));
    }

    private <T> T within(WikiReference wiki, Supplier<T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        documents.forUser(wiki, () -> result.set(work.get()));
        return result.get();
    }
}
