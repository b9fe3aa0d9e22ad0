package org.xwiki.contrib.xapp.platform.internal;

import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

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
    @Inject
    private JournalWrites journal;

    @Inject
    private Documents documents;

    @Inject
    private PageReader reader;

    void prepare(XWikiDocument document, Set<String> classes, boolean deletion) {
        journal.prepare();
        if (deletion) {
            journal.beforeDeletion(Documents.page(document.getDocumentReference()), classes);
        }
    }

    Commit around(Commit commit, XWikiDocument document, Set<String> classes, RowChange change) {
        WikiReference wiki = document.getDocumentReference().getWikiReference();
        PageRef page = Documents.page(document.getDocumentReference());
        // Taken now: within a larger transaction, XWiki replaces it before the end.
        XWikiDocument original = document.getOriginalDocument();
        XWikiDocument before = change == RowChange.DELETE ? document
            : change == RowChange.UPDATE && original != null && !original.isNew() ? original : null;
        return journal.around(commit, wiki.getName(), page, classes,
            () -> within(wiki, () -> new PageWrite(before == null ? null : reader.read(page, before),
                change == RowChange.DELETE ? null : reader.read(page, document))),
            () -> within(wiki, journal::writer));
    }

    private <T> T within(WikiReference wiki, Supplier<T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        documents.forUser(wiki, () -> result.set(work.get()));
        return result.get();
    }
}
