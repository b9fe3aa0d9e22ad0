package org.xwiki.contrib.xapp.platform.internal;

import java.sql.SQLException;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;

/** Pages on XWiki's document store. */
@Component
@Singleton
public class XWikiPages implements Pages {
    private static final int ATTEMPTS = 5;

    @Inject
    private Provider<Moves> moves;

    @Inject
    private Documents documents;

    @Inject
    private PageReader reader;

    @Inject
    private PageEditor editor;

    @Inject
    private RequiredRightsCap cap;

    @Inject
    private Listeners listeners;

    @Inject
    private TemplateRights templateRights;

    @Inject
    private Watching watching;

    @Inject
    private Deletion deletion;

    @Inject
    private OwnWrites own;

    @Inject
    private Database database;

    @Override
    public boolean exists(PageRef page) {
        // XWiki.exists can cache "no" for a page that is created while it asks, which then hides the page.
        return !documents.get(page).isNew();
    }

    @Override
    public Optional<Page> load(PageRef page) {
        XWikiDocument document = documents.get(page);
        return document.isNew() ? Optional.empty() : Optional.of(reader.read(page, document));
    }

    @Override
    public Page save(PageChange change, Commit commit) {
        for (int attempt = 1; ; attempt++) {
            try {
                XWikiDocument loaded = current(change.page(), change.base());
                return store(loaded, prepare(loaded, change), change, commit);
            } catch (XWikiException e) {
                checkOvertaken(change.page(), change.base(), e);
                if (attempt == ATTEMPTS || !isCollision(e)) {
                    throw failure(change.page(), "saved", e);
                }
            }
        }
    }

    @Override
    public void checkSave(PageChange change) {
        try {
            prepare(current(change.page(), change.base()), change);
        } catch (XWikiException e) {
            throw failure(change.page(), "checked", e);
        }
    }

    private XWikiDocument prepare(XWikiDocument loaded, PageChange change) throws XWikiException {
        templateRights.check(change);
        XWikiDocument document = editor.apply(loaded, change);
        cap.apply(document);
        listeners.checkSave(document, change);
        return document;
    }

    private Page store(XWikiDocument loaded, XWikiDocument document, PageChange change, Commit commit)
        throws XWikiException {
        XWikiContext context = documents.context();
        if (loaded.isNew()) {
            // The primary key would refuse the page only once the template's files were written over the other's.
            checkCurrent(change.page(), null);
        }
        Save save = new Save(document);
        own.run(document, false, commit, () -> VersionCheck.INSTANCE.during(loaded, document, context,
            () -> watching.during(document, context,
                () -> save.run(change.authorship().comment(), change.authorship().minor(), context))));
        return reader.read(change.page(), save.wasSavedAgain() ? documents.get(change.page()) : document);
    }

    @Override
    public void delete(Page base, List<String> actors, Commit commit) {
        checkDelete(base, actors);
        XWikiDocument loaded = current(base.reference(), base);
        // Most stale deletes end here, before XWiki copies the page and its files to the recycle bin.
        checkCurrent(base.reference(), base);
        try {
            own.run(loaded, true, commit, () -> deletion.run(loaded, documents.context()));
        } catch (XWikiException e) {
            checkOvertaken(base.reference(), base, e);
            throw failure(base.reference(), "deleted", e);
        }
    }

    @Override
    public void checkDelete(Page base, List<String> actors) {
        try {
            XWikiDocument document = current(base.reference(), base).clone();
            own.run(document, true, Commit.NONE, () -> listeners.checkDelete(document, actors));
        } catch (XWikiException e) {
            throw failure(base.reference(), "checked", e);
        }
    }

    @Override
    public void move(Map<PageRef, PageRef> pages) {
        moves.get().run(pages);
    }

    @Override
    public void erase(PageRef page) {
        XWikiContext context = documents.context();
        try {
            context.getWiki().deleteDocument(documents.get(page).clone(), false, context);
        } catch (XWikiException e) {
            throw failure(page, "deleted", e);
        }
    }

    @Override
    public long objectId(PageRef page, String className, int number) {
        BaseObject object = new BaseObject();
        object.setDocumentReference(documents.reference(page));
        object.setXClassReference(documents.reference(PageRef.parse(className)));
        object.setNumber(number);
        return object.getId();
    }

    @Override
    public boolean hasRecycleBin() {
        XWikiContext context = documents.context();
        return context.getWiki().hasRecycleBin(context);
    }

    @Override
    public List<String> versions(PageRef page) {
        try {
            return Revisions.list(documents.get(page), documents.context());
        } catch (XWikiException e) {
            throw failure(page, "read", e);
        }
    }

    @Override
    public Optional<Page> load(PageRef page, String version) {
        try {
            return Revisions.load(documents.get(page), version, documents.context())
                .map(document -> reader.read(page, document).withoutHashes());
        } catch (XWikiException e) {
            throw failure(page, "read", e);
        }
    }

    private XWikiDocument current(PageRef page, Page base) {
        XWikiDocument document = documents.get(page);
        if (document.isNew() ? base != null : !isBase(base, document.getVersion(), document.getDate())) {
            throw stale(page);
        }
        return document;
    }

    /** A write that another has overtaken can also fail before the version check, as on a duplicate version. */
    private void checkOvertaken(PageRef page, Page base, XWikiException failure) {
        if (ExceptionUtils.indexOfType(failure, StalePageException.class) >= 0) {
            throw stale(page);
        }
        checkCurrent(page, base);
    }

    @Override
    public void checkCurrent(PageRef page, Page base) {
        List<Object[]> rows = database.query("select doc.version, doc.date from XWikiDocument doc where doc.id = :id",
            Map.of("id", new XWikiDocument(documents.reference(page)).getId()), 0, 0);
        if (rows.isEmpty() ? base != null : !isBase(base, (String) rows.get(0)[0], (Date) rows.get(0)[1])) {
            throw stale(page);
        }
    }

    /** Versions start again when a page is deleted and made anew, hence the date, which XWiki keeps in seconds. */
    private static boolean isBase(Page base, String version, Date date) {
        return base != null && base.info().version().equals(version)
            && base.info().date() / 1000 == date.getTime() / 1000;
    }

    private StalePageException stale(PageRef page) {
        documents.forget(page);
        return new StalePageException(page);
    }

    /** A duplicate key or a deadlock, as when two saves both create the row of a new parent space. */
    private static boolean isCollision(XWikiException failure) {
        return ExceptionUtils.getThrowableList(failure).stream().anyMatch(cause -> cause instanceof SQLException sql
            && sql.getSQLState() != null && sql.getSQLState().matches("(23|40).*"));
    }

    static XAppException failure(PageRef page, String done, XWikiException cause) {
        return Listeners.isVeto(cause) ? Listeners.refusal(page, cause)
            : Errors.internal("The page " + page + " could not be " + done, cause);
    }
}
