package org.xwiki.contrib.xapp.platform.internal;

import org.xwiki.bridge.event.DocumentUpdatingEvent;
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

    private boolean savedAgain;

    Save(XWikiDocument document) {
        this.document = document;
        baseVersion = document.isNew() ? null : document.getVersion();
    }

    /** Tells the saves under way on this thread of a document event. */
    static void observe(Event event, XWikiDocument source, XWikiContext context) {
        for (Object each = context.get(KEY); each instanceof Save save; each = save.outer) {
            if (source.getDocumentReferenceWithLocale().equals(save.document.getDocumentReferenceWithLocale())) {
                save.see(event, source);
            }
        }
    }

    void run(String comment, boolean minor, XWikiContext context) throws XWikiException {
        outer = (Save) context.put(KEY, this);
        try {
            context.getWiki().saveDocument(document, comment, minor, context);
        } finally {
            context.put(KEY, outer);
        }
    }

    /** Whether a listener answered with a save of its own, so that the page has moved on. */
    boolean wasSavedAgain() {
        return savedAgain;
    }

    private void see(Event event, XWikiDocument source) {
        savedAgain |= !document.isNew() && !document.getVersion().equals(baseVersion);
        if (source == document && document.isNew() && event instanceof DocumentUpdatingEvent updating) {
            // XWiki would send the page that someone has just created to the recycle bin.
            updating.cancel("The page was created meanwhile");
        }
    }
}
