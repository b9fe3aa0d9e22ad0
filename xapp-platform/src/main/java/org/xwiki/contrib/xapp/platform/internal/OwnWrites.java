package org.xwiki.contrib.xapp.platform.internal;

import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Commit;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;

/** Marks the saves and deletions that xapp makes, which it has checked itself, for the listener that hears of all. */
@Component(roles = OwnWrites.class)
@Singleton
public class OwnWrites {
    private static final String KEY = OwnWrites.class.getName();

    private static final String MOVING = KEY + ".moving";

    @Inject
    private Documents documents;

    @Inject
    private Commits commits;

    private record Own(XWikiDocument document, boolean deletion, Commit commit, boolean isNew, String version) {
    }

    void run(XWikiDocument document, boolean deletion, Commit commit, VersionCheck.Write write) throws XWikiException {
        XWikiContext context = documents.context();
        Object outer = context.put(KEY, new Own(document, deletion, commit, document.isNew(), document.getVersion()));
        try {
            write.run();
        } finally {
            context.put(KEY, outer);
            commits.expect(document.getDocumentReference(), deletion, null);
        }
    }

    /** Runs a rename of xapp's, which has checked the references and will have them follow. */
    void move(Runnable rename) {
        XWikiContext context = documents.context();
        Object outer = context.put(MOVING, true);
        try {
            rename.run();
        } finally {
            context.put(MOVING, outer);
        }
    }

    boolean isMoving() {
        return documents.context().get(MOVING) != null;
    }

    /** What xapp's write does in its transaction; empty if the event is of another's, such as a listener's. */
    Optional<Commit> commit(XWikiDocument source, boolean deletion) {
        // The event of a deletion has a blank document, and a listener may save xapp's instance a second time.
        return documents.context().get(KEY) instanceof Own own && own.deletion() == deletion
            && (deletion ? own.document().getDocumentReference().equals(source.getDocumentReference())
                : own.document() == source && source.isNew() == own.isNew()
                    && source.getVersion().equals(own.version())) ? Optional.of(own.commit()) : Optional.empty();
    }
}
