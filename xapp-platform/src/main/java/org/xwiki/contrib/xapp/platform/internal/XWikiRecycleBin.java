package org.xwiki.contrib.xapp.platform.internal;

import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.bridge.event.DocumentRestoredEvent;
import org.xwiki.bridge.event.DocumentRestoringEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Amendment;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.ObservationManager;
import org.xwiki.refactoring.batch.BatchOperationExecutor;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDeletedDocument;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.store.XWikiRecycleBinStoreInterface;

/** XWiki's recycle bin. */
@Component
@Singleton
public class XWikiRecycleBin implements RecycleBin {
    private static final String COMMENT = "Restored from recycle bin";

    @Inject
    private Documents documents;

    @Inject
    private PageReader reader;

    @Inject
    private PageEditor editor;

    @Inject
    private OwnWrites own;

    @Inject
    private Pages pages;

    @Inject
    private BatchOperationExecutor batches;

    @Inject
    private ObservationManager observation;

    @Inject
    private Logger logger;

    @Override
    public Optional<Page> load(long entry, PageRef page) {
        try {
            return read(entry).map(document -> reader.read(page, document));
        } catch (XWikiException e) {
            logger.warn("The deleted page [{}] cannot be read: [{}]", page, ExceptionUtils.getRootCauseMessage(e));
            return Optional.empty();
        }
    }

    private Optional<XWikiDocument> read(long entry) throws XWikiException {
        XWikiContext context = documents.context();
        XWikiRecycleBinStoreInterface bin = context.getWiki().getRecycleBinStore();
        XWikiDeletedDocument deleted = bin == null ? null : bin.getDeletedDocument(entry, context, true);
        return deleted == null ? Optional.empty() : Optional.of(deleted.restoreDocument(context));
    }

    /** The steps of {@code XWiki.restoreFromRecycleBin}, which would replace a page that has taken the name. */
    @Override
    public void restore(long entry, PageRef page, Amendment amendment, Commit commit) {
        XWikiContext context = documents.context();
        try {
            XWikiDocument document = read(entry).orElseThrow(() -> new StalePageException(page));
            if (amendment != null) {
                editor.amend(document, amendment);
            }
            DocumentReference reference = document.getDocumentReferenceWithLocale();
            observation.notify(new DocumentRestoringEvent(reference, entry), document, context);
            pages.checkCurrent(page, null);
            own.run(document, false, commit, () -> new Save(document).run(COMMENT, false, context));
            context.getWiki().getRecycleBinStore().deleteFromRecycleBin(entry, context, true);
            observation.notify(new DocumentRestoredEvent(reference, entry), document, context);
        } catch (XWikiException e) {
            pages.checkCurrent(page, null);
            throw ExceptionUtils.indexOfType(e, StalePageException.class) >= 0 ? new StalePageException(page)
                : XWikiPages.failure(page, "restored", e);
        }
    }

    @Override
    public void restoreTranslation(long entry, PageRef page) {
        XWikiContext context = documents.context();
        try {
            context.getWiki().restoreFromRecycleBin(entry, COMMENT, context);
        } catch (XWikiException e) {
            throw Errors.internal("The page " + page + " was restored, but a translation of it could not be", e);
        }
    }

    @Override
    public void inOneBatch(Runnable work) {
        batches.execute(work::run);
    }
}
