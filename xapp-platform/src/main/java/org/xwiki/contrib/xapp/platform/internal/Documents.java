package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.reference.DocumentReferenceResolver;
import org.xwiki.model.reference.EntityReferenceSerializer;
import org.xwiki.model.reference.SpaceReference;
import org.xwiki.model.reference.WikiReference;
import org.xwiki.user.GuestUserReference;
import org.xwiki.user.UserReference;
import org.xwiki.user.UserReferenceSerializer;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.store.XWikiCacheStore;

/** Finds XWiki's documents and users from the names that the spi uses, and the reverse. */
@Component(roles = Documents.class)
@Singleton
public class Documents {
    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    private DocumentReferenceResolver<String> resolver;

    @Inject
    @Named("compactwiki")
    private EntityReferenceSerializer<String> serializer;

    @Inject
    @Named("document")
    private UserReferenceSerializer<DocumentReference> profiles;

    static PageRef page(DocumentReference reference) {
        List<String> spaces = reference.getSpaceReferences().stream().map(SpaceReference::getName).toList();
        return new PageRef(spaces, reference.getName());
    }

    XWikiContext context() {
        return contexts.get();
    }

    /** Runs a listener's work in a wiki, as the user and any script that is running, and nobody else. */
    void forUser(WikiReference wiki, Runnable work) {
        XWikiContext context = context();
        WikiReference former = context.getWikiReference();
        // With no script running, XWiki would take the current page for one, and its author for an actor.
        XWikiDocument shown = context.get(XWikiDocument.CKEY_SDOC) == null ? context.getDoc() : null;
        try {
            context.setWikiReference(wiki);
            if (shown != null) {
                context.setDoc(null);
            }
            work.run();
        } finally {
            context.setWikiReference(former);
            if (shown != null) {
                context.setDoc(shown);
            }
        }
    }

    DocumentReference reference(PageRef page) {
        return new DocumentReference(context().getWikiId(), page.spaces(), page.name());
    }

    /** The instance that the cache shares between threads: clone it before any change. */
    XWikiDocument get(PageRef page) {
        XWikiContext context = context();
        try {
            return context.getWiki().getDocument(reference(page), context);
        } catch (XWikiException e) {
            throw Errors.internal("The page " + page + " could not be loaded", e);
        }
    }

    /** Has the next load of a page read the database. */
    void forget(PageRef page) {
        if (context().getWiki().getStore() instanceof XWikiCacheStore cache) {
            cache.invalidate(new XWikiDocument(reference(page)));
        }
    }

    /** Null for the guest, as XWiki has it. */
    DocumentReference user(String name) {
        DocumentReference user = resolver.resolve(name, context().getWikiReference());
        return isGuest(user) ? null : user;
    }

    /** Null for the guest, and for an author that is not set. */
    DocumentReference profile(UserReference user) {
        return user == null || user == GuestUserReference.INSTANCE ? null : profiles.serialize(user);
    }

    String name(UserReference user) {
        return name(profile(user));
    }

    String name(DocumentReference user) {
        return isGuest(user) ? Access.GUEST : serializer.serialize(user, context().getWikiReference());
    }

    private static boolean isGuest(DocumentReference user) {
        return user == null || "XWikiGuest".equals(user.getName());
    }
}
