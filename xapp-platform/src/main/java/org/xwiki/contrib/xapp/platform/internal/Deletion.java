package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.refactoring.batch.BatchOperationExecutor;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDeletedDocument;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.store.XWikiRecycleBinStoreInterface;

/**
 * Moves a page and its translations to the recycle bin as one batch, as {@code XWiki.deleteAllDocuments} does. Here the
 * page goes first, so that its translations stay if it turns out to have changed.
 */
@Component(roles = Deletion.class)
@Singleton
public class Deletion {
    @Inject
    private BatchOperationExecutor batches;

    void run(XWikiDocument loaded, XWikiContext context) throws XWikiException {
        XWikiDocument document = loaded.clone();
        List<XWikiDocument> translations = new ArrayList<>();
        for (Locale locale : document.getTranslationLocales(context)) {
            translations.add(context.getWiki()
                .getDocument(new XWikiDocument(document.getDocumentReference(), locale), context).clone());
        }
        batches.execute(() -> {
            try {
                VersionCheck.INSTANCE.during(loaded, document, context,
                    () -> context.getWiki().deleteDocument(document, true, context));
            } catch (XWikiException e) {
                if (ExceptionUtils.indexOfType(e, StalePageException.class) >= 0) {
                    takeOutOfBin(document, context);
                }
                throw e;
            }
            for (XWikiDocument translation : translations) {
                if (!translation.isNew()) {
                    deleteTranslation(translation, context);
                }
            }
        });
    }

    /** The page is gone by now, so this failure must not pass for another writer's delete. */
    private static void deleteTranslation(XWikiDocument translation, XWikiContext context) {
        try {
            context.getWiki().deleteDocument(translation, true, context);
        } catch (XWikiException e) {
            throw Errors.internal("The page " + Documents.page(translation.getDocumentReference())
                + " was deleted, but its translation " + translation.getLocale() + " could not be", e);
        }
    }

    /** XWiki puts a copy there in an earlier transaction, which would list the page as deleted. */
    private void takeOutOfBin(XWikiDocument document, XWikiContext context) throws XWikiException {
        XWikiRecycleBinStoreInterface bin = context.getWiki().getRecycleBinStore();
        XWikiDeletedDocument[] newestFirst = bin.getAllDeletedDocuments(document, context, true);
        for (XWikiDeletedDocument copy : newestFirst) {
            if (batches.getCurrentBatchId().equals(copy.getBatchId())) {
                bin.deleteFromRecycleBin(copy.getId(), context, true);
                return;
            }
        }
    }
}
