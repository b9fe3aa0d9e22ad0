package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentDeletingEvent;
import org.xwiki.bridge.event.DocumentUpdatingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.method.RuleLock;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.job.Job;
import org.xwiki.job.JobContext;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.CancelableEvent;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.internal.event.UserDeletingDocumentEvent;
import com.xpn.xwiki.internal.event.UserEvent;
import com.xpn.xwiki.internal.event.UserUpdatingDocumentEvent;
import com.xpn.xwiki.objects.BaseObject;

/** Holds XWiki's own editors to {@link RuleLock}, so that saving or deleting a page cannot switch a rule off. */
@Component
@Named(RuleLockListener.NAME)
@Singleton
public class RuleLockListener extends AbstractEventListener {
    static final String NAME = "xapp.ruleLock";

    private static final List<String> EXTENSION_JOBS = List.of("install", "uninstall");

    @Inject
    private Documents documents;

    @Inject
    private JobContext jobs;

    /** Listeners are made while the wiki starts, before the components behind the lock can be. */
    @Inject
    private Provider<RuleLock> lock;

    public RuleLockListener() {
        super(NAME, new UserUpdatingDocumentEvent(), new UserDeletingDocumentEvent(), new DocumentUpdatingEvent(),
            new DocumentDeletingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        XWikiDocument after = (XWikiDocument) source;
        if (after.getOriginalDocument() != null && (event instanceof UserEvent || !isExtensionJob())) {
            objection(event, after.getOriginalDocument(), after).ifPresent(((CancelableEvent) event)::cancel);
        }
    }

    /** Extension Manager checks rights itself, and may work with no user, as it does in a wiki's upgrade. */
    private boolean isExtensionJob() {
        Job job = jobs.getCurrentJob();
        return job != null && EXTENSION_JOBS.contains(job.getType());
    }

    /** Tags, the REST API's attachments and most deletions send no event that names a user, only the plain ones. */
    private Optional<String> objection(Event event, XWikiDocument before, XWikiDocument after) {
        PageRef page = Documents.page(after.getDocumentReference());
        // Retyping a field of the class would rewrite every rule.
        boolean isTheClass = page.equals(MethodClass.DEFINITION.reference());
        // A translation has no objects, so it passes.
        boolean hasMethods = !objects(before, MethodClass.NAME).isEmpty();
        if (event instanceof DocumentUpdatingEvent && !(event instanceof UserEvent)) {
            // A privileged script may still save the page for a user, as long as its author keeps the rules running.
            return hasMethods && !author(before).equals(author(after))
                ? lock.get().objection(page, author(after)).flatMap(any -> lock.get().objection(page, user(event)))
                : Optional.empty();
        }
        boolean isUpdate = event instanceof UserUpdatingDocumentEvent;
        Optional<String> objection = isTheClass || hasMethods && (!isUpdate || touchesMethods(before, after))
            ? lock.get().objection(page, user(event)) : Optional.empty();
        return objection.or(() -> isUpdate && differ(before, after, RuleLock.RIGHTS)
            ? lock.get().objectionToRights(page, user(event)) : Optional.empty());
    }

    private boolean touchesMethods(XWikiDocument before, XWikiDocument after) {
        return differ(before, after, MethodClass.NAME) || !author(before).equals(author(after))
            || before.isEnforceRequiredRights() != after.isEnforceRequiredRights();
    }

    private boolean differ(XWikiDocument before, XWikiDocument after, String className) {
        return !objects(before, className).equals(objects(after, className));
    }

    private List<BaseObject> objects(XWikiDocument document, String className) {
        return document.getXObjects(documents.reference(PageRef.parse(className))).stream()
            .filter(Objects::nonNull).toList();
    }

    private String user(Event event) {
        return documents.name(
            event instanceof UserEvent named ? named.getUserReference() : documents.context().getUserReference());
    }

    private String author(XWikiDocument document) {
        return documents.name(document.getAuthors().getEffectiveMetadataAuthor());
    }
}
