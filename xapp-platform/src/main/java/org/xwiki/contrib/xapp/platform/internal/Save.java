package org.xwiki.contrib.xapp.platform.internal;

import org.xwiki.bridge.event.DocumentUpdatingEvent;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;

/** One call of {@code saveDocument}, and what happens to its page during the call. */
final class Save {
    private static final String KEY = Save.class.getName();

    private final XWikiDocument document;

    /** Null when the save creates the page. */
    private final String baseVersion;

    /** The save whose listener started this one, if any. */
    private Save outer;

    private boolean committed;

    private String previousVersion;

    private boolean savedAgain;

    Save(XWikiDocument document) {
        this.document = document;
        baseVersion = document.isNew() ? null : document.getVersion();
    }

    /** Tells the saves under way on this thread of a document event. */
    static void observe(Event event, XWikiDocument source, XWikiContext context) {
        for (Object each = context.get(KEY); each instanceof Save save; each = save.outer) {
            if (source.getDocumentReferenceWithLocale().equals(save.document.getDocumentReferenceWithLocale())) {
                save.see(event, source, context);
            }
        }
    }

    void run(Authorship authorship, XWikiContext context) throws XWikiException {
        outer = (Save) context.put(KEY, this);
        try {
            context.getWiki().saveDocument(document, authorship.comment(), authorship.minor(), context);
            noteCommit(context);
        } finally {
            context.put(KEY, outer);
        }
    }

    /** The version before this save's own. */
    String previousVersion() {
        return previousVersion;
    }

    /** Whether a listener answered with a save of its own, so that the page has moved on. */
    boolean wasSavedAgain() {
        return savedAgain;
    }

    private void see(Event event, XWikiDocument source, XWikiContext context) {
        noteCommit(context);
        savedAgain |= committed;
        if (source == document && document.isNew() && event instanceof DocumentUpdatingEvent updating) {
            // XWiki would send the page that someone has just created to the recycle bin.
            updating.cancel("The page was created meanwhile");
        }
    }

    /** Once, before a listener can give this same instance a further version. */
    private void noteCommit(XWikiContext context) {
        if (!committed && !document.isNew() && !document.getVersion().equals(baseVersion)) {
            committed = true;
            // The save has loaded the archive, so this asks the database nothing.
            previousVersion = context.getWiki().hasVersioning(context) ? document.getPreviousVersion() : baseVersion;
        }
    }
}
