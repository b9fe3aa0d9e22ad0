package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.job.Job;
import org.xwiki.refactoring.job.MoveRequest;
import org.xwiki.refactoring.job.RefactoringJobs;
import org.xwiki.refactoring.script.RequestFactory;

import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Moves pages with XWiki's rename job, which also has links, watches and ratings follow. It runs on the caller's
 * thread, and tells of a page that it has not moved only in its log.
 */
@Component(roles = Moves.class)
@Singleton
public class Moves {
    private static final int ATTEMPTS = 3;

    @Inject
    private Documents documents;

    @Inject
    private OwnWrites own;

    @Inject
    private RequestFactory requests;

    @Inject
    private Database database;

    @Inject
    @Named(RefactoringJobs.RENAME)
    private Provider<Job> jobs;

    /** The job takes along all that lies below a nested page, so most pages have moved when their turn comes. */
    void run(Map<PageRef, PageRef> moves) {
        own.move(() -> moves.forEach((from, to) -> {
            if (!move(from, to)) {
                // A page that stayed behind would have lost the rights of the pages above it.
                moves.entrySet().stream().filter(each -> !exists(each.getKey()) && exists(each.getValue()))
                    .forEach(each -> move(each.getValue(), each.getKey()));
                throw new XAppException(ErrorCode.CONFLICT, "The page " + from + " could not be moved: others are"
                    + " writing there, or a listener of the wiki refuses. The server's log has the cause");
            }
        }));
    }

    /** @return whether the page is now in its new place alone */
    private boolean move(PageRef from, PageRef to) {
        for (int attempt = 1; exists(from); attempt++) {
            if (attempt > ATTEMPTS || exists(to)) {
                return false;
            }
            rename(from, to);
        }
        return exists(to);
    }

    /** XWiki's cache may lag behind another node. */
    private boolean exists(PageRef page) {
        return !database.query("select doc.id from XWikiDocument doc where doc.id = :id",
            Map.of("id", new XWikiDocument(documents.reference(page)).getId()), 0, 0).isEmpty();
    }

    private void rename(PageRef from, PageRef to) {
        MoveRequest request = requests.createRenameRequest(documents.reference(from), documents.reference(to));
        request.setDeep(from.name().equals(PageRef.HOME) && to.name().equals(PageRef.HOME));
        // A redirect would keep the former id from being used again.
        request.setAutoRedirect(false);
        request.setInteractive(false);
        request.setWaitForIndexing(false);
        // A REST call has no author, which the job would take for the guest.
        request.setCheckAuthorRights(documents.context().getSecureDocument() != null);
        // With no id, the job leaves no status behind.
        request.setId((List<String>) null);
        request.setVerbose(false);
        request.setStatusLogIsolated(false);
        Job job = jobs.get();
        job.initialize(request);
        job.run();
    }
}
