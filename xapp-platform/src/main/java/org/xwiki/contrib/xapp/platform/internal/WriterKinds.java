package org.xwiki.contrib.xapp.platform.internal;

import java.util.Optional;
import java.util.regex.Pattern;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;
import org.xwiki.job.Job;
import org.xwiki.job.JobContext;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.ObservationContext;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.internal.event.XARImportingEvent;

/**
 * Tells who is behind a save or a deletion that is not xapp's. XWiki names the user only for some of its writers, and
 * not for Live Data, copies or restores. So every writer is bound, apart from those that are known to be exempt.
 */
@Component(roles = WriterKinds.class)
@Singleton
public class WriterKinds {
    private static final String KEY = WriterKinds.class.getName();

    /** The jobs behind XWiki's screens that copy, move, delete and restore pages. */
    private static final String USERS_JOBS = "refactoring/";

    /** The jobs that bring whole pages from elsewhere: extensions, imports, and the templates of new wikis. */
    private static final Pattern IMPORTING_JOBS = Pattern.compile(
        "install|uninstall|repairxar|distribution|filter\\.converter|wikicreationjob|wikiprovisioning\\..*");

    /** How XWiki comments its own saves after a change of a class. No user's editor saves unannounced with this. */
    private static final String MIGRATION = "Migrated property [";

    @Inject
    private Documents documents;

    @Inject
    private JobContext jobs;

    @Inject
    private ObservationContext underWay;

    @Inject
    private Access access;

    private record Announced(DocumentReference page, WriterKind kind) {
    }

    /** Notes what an earlier event has told of the page's coming save. */
    void announce(XWikiDocument document, WriterKind kind) {
        documents.context().put(KEY, new Announced(document.getDocumentReference(), kind));
    }

    WriterKind ofSave(XWikiDocument document) {
        XWikiContext context = documents.context();
        WriterKind announced = context.remove(KEY) instanceof Announced last
            && last.page().equals(document.getDocumentReference()) ? last.kind() : null;
        // Only a rename creates a page from a document that is not new. It then deletes the former page.
        if (!document.isNew() && document.getOriginalDocument().isNew() && announced == null) {
            announce(document, WriterKind.RENAME);
            return WriterKind.RENAME;
        } else if (announced != null && announced != WriterKind.RENAME) {
            return announced;
        }
        // A user's job runs with the rights of the screen that started it.
        boolean privileged = !jobType().startsWith(USERS_JOBS) && context.get(XWikiDocument.CKEY_SDOC) != null
            && access.scriptHasProgrammingRight();
        if (privileged || isImport() || !document.isNew() && document.getComment().startsWith(MIGRATION)) {
            return WriterKind.EXEMPT;
        }
        return document.isNew() ? WriterKind.COPY : WriterKind.EDITOR;
    }

    /** Where a page that is being deleted goes, if that is the second half of a rename within its wiki. */
    Optional<DocumentReference> movingTo(XWikiDocument deleted) {
        return renamedTo().filter(page -> page.getWikiReference().equals(
            deleted.getDocumentReference().getWikiReference()));
    }

    private Optional<DocumentReference> renamedTo() {
        return documents.context().get(KEY) instanceof Announced last && last.kind() == WriterKind.RENAME
            ? Optional.of(last.page()) : Optional.empty();
    }

    WriterKind ofDeletion(XWikiDocument deleted) {
        // These jobs delete a page only to put another in its place.
        WriterKind kind = movingTo(deleted).isPresent() ? WriterKind.RENAME
            : renamedTo().isPresent() || jobType().matches(USERS_JOBS + "(copy|copyAs|move|rename)")
                ? WriterKind.REPLACE : WriterKind.EDITOR;
        documents.context().remove(KEY);
        return isImport() ? WriterKind.EXEMPT : kind;
    }

    /** A save is over, so the deletion that follows it is no part of a rename. */
    void saved() {
        documents.context().remove(KEY);
    }

    private boolean isImport() {
        return underWay.isIn(XARImportingEvent.class::isInstance) || IMPORTING_JOBS.matcher(jobType()).matches();
    }

    private String jobType() {
        Job job = jobs.getCurrentJob();
        return job == null ? "" : job.getType();
    }
}
