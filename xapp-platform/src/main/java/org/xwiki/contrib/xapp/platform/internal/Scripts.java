package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.context.ExecutionContext;
import org.xwiki.context.ExecutionContextException;
import org.xwiki.context.ExecutionContextManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.reference.WikiReference;
import org.xwiki.rendering.transformation.RenderingContext;
import org.xwiki.security.authorization.AuthorExecutor;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;

/** The scripts that are running: XWiki knows only the innermost, and forgets what its callers gave up. */
@Component(roles = Scripts.class)
@Singleton
public class Scripts {
    private static final String CALLERS = Scripts.class.getName();

    /** The scripts around the innermost one, and whether any of them is restricted. */
    private record Callers(List<XWikiDocument> pages, boolean restricted) {
    }

    @Inject
    private Documents documents;

    @Inject
    private AuthorExecutor executor;

    @Inject
    private RenderingContext rendering;

    @Inject
    private ExecutionContextManager executions;

    /** Their pages, outermost first; each page's content author is its script's author. */
    List<XWikiDocument> running() {
        XWikiContext context = documents.context();
        List<XWikiDocument> pages = new ArrayList<>(callers(context).pages());
        if (context.getSecureDocument() != null) {
            pages.add(context.getSecureDocument());
        }
        return pages;
    }

    boolean isRestricted() {
        XWikiContext context = documents.context();
        XWikiDocument script = context.getSecureDocument();
        return rendering.isRestricted() || context.hasDroppedPermissions() || callers(context).restricted()
            || script != null && script.isRestricted();
    }

    <T> T runAsAuthor(XWikiDocument page, Supplier<T> work) {
        XWikiContext context = documents.context();
        Callers before = callers(context);
        context.put(CALLERS, new Callers(running(), isRestricted()));
        // REST has no current page, and much of what scripts call needs one.
        boolean pageless = context.getDoc() == null;
        if (pageless) {
            context.setDoc(page.clone());
        }
        AutoCloseable author = executor.before(documents.profile(page.getAuthors().getEffectiveMetadataAuthor()),
            page.getDocumentReference());
        try {
            return work.get();
        } finally {
            executor.after(author);
            context.put(CALLERS, before);
            if (pageless) {
                context.setDoc(null);
            }
        }
    }

    /** Makes a page the innermost script, for as long as the current context lasts. */
    void enter(XWikiDocument page) {
        XWikiContext context = documents.context();
        context.put(CALLERS, new Callers(running(), isRestricted()));
        context.put(XWikiDocument.CKEY_SDOC, page);
    }

    Runnable inCurrentContext(Runnable work) {
        XWikiContext origin = documents.context();
        WikiReference wiki = origin.getWikiReference();
        DocumentReference user = origin.getUserReference();
        Locale locale = origin.getLocale();
        XWikiDocument page = copy(origin.getDoc());
        XWikiDocument script = copy(origin.getSecureDocument());
        Callers callers = new Callers(callers(origin).pages(), isRestricted());
        return () -> {
            try {
                executions.pushContext(new ExecutionContext(), false);
                XWikiContext context = documents.context();
                context.setWikiReference(wiki);
                context.setUserReference(user);
                context.setLocale(locale);
                context.setDoc(copy(page));
                context.put(XWikiDocument.CKEY_SDOC, script);
                context.put(CALLERS, callers);
                if (callers.restricted()) {
                    context.dropPermissions();
                }
                work.run();
            } catch (ExecutionContextException e) {
                throw Errors.internal("The work could not start", e);
            } finally {
                executions.popContext();
            }
        };
    }

    /** Runs work in a new context, with no script and no page. */
    void runAs(String wiki, String user, Runnable work) {
        try {
            executions.pushContext(new ExecutionContext(), false);
            XWikiContext context = documents.context();
            context.setWikiId(wiki);
            context.setUserReference(documents.user(user));
            context.setDoc(null);
            context.remove(XWikiDocument.CKEY_SDOC);
            work.run();
        } catch (ExecutionContextException e) {
            throw Errors.internal("The work could not start", e);
        } finally {
            executions.popContext();
        }
    }

    private static XWikiDocument copy(XWikiDocument document) {
        return document == null ? null : document.clone();
    }

    private static Callers callers(XWikiContext context) {
        return context.get(CALLERS) instanceof Callers callers ? callers : new Callers(List.of(), false);
    }
}
