package org.xwiki.contrib.xapp.platform.internal;
import org.xwiki.security.authorization.cache.SecurityCache;
import org.xwiki.security.SecurityReferenceFactory;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import javax.ws.rs.DELETE;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.model.EntityType;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.reference.SpaceReference;
import org.xwiki.model.reference.WikiReference;
import org.xwiki.security.authorization.AuthorizationManager;
import org.xwiki.security.authorization.ContextualAuthorizationManager;
import org.xwiki.security.authorization.DocumentAuthorizationManager;
import org.xwiki.user.group.GroupException;
import org.xwiki.user.group.GroupManager;

import com.xpn.xwiki.XWikiContext;

/** Asks XWiki's authorization managers. */
@Component
@Singleton
public class XWikiAccess implements Access {
    @Inject
    private Documents documents;

    @Inject
    private Scripts scripts;

    @Inject
    private StockAuthorization stock;

    @Inject
    private GroupManager groups;

    @Inject
    private AuthorizationManager authorization;

    @Inject
    private ContextualAuthorizationManager contextual;

    @Inject
    private DocumentAuthorizationManager withinRequiredRights;

    @Inject
    private SecurityCache verdicts;

    @Inject
    private SecurityReferenceFactory securityReferences;

    @Override
    public String user() {
        return documents.name(documents.context().getUserReference());
    }

    @Override
    public Optional<String> scriptAuthor() {
        return Optional.ofNullable(documents.context().getSecureDocument())
            .map(script -> documents.name(script.getAuthors().getContentAuthor()));
    }

    @Override
    public boolean isScriptRestricted() {
        return scripts.isRestricted();
    }

    @Override
    public boolean scriptHasProgrammingRight() {
        return documents.context().getSecureDocument() != null && contextual.hasAccess(right(Right.PROGRAMMING));
    }

    @Override
    public boolean may(String user, Right right, PageRef page) {
        return authorization.hasAccess(right(right), documents.user(user), documents.reference(page));
    }

    @Override
    public boolean mayInSpace(String user, Right right, List<String> spaces) {
        WikiReference wiki = documents.context().getWikiReference();
        return authorization.hasAccess(right(right), documents.user(user),
            spaces.isEmpty() ? wiki : new SpaceReference(wiki.getName(), spaces));
    }

    @Override
    public boolean authorMay(Right right, PageRef page) {
        DocumentReference author = documents.profile(documents.get(page).getAuthors().getEffectiveMetadataAuthor());
        DocumentReference reference = documents.reference(page);
        return switch (right) {
            case VIEW, EDIT, DELETE -> authorization.hasAccess(right(right), author, reference);
            case SCRIPT, ADMIN -> withinRequiredRights.hasAccess(right(right), EntityType.DOCUMENT, author, reference);
            case PROGRAMMING -> withinRequiredRights.hasAccess(right(right), null, author, reference);
        };
    }

    @Override
    public Set<String> groups(String user) {
        DocumentReference member = documents.user(user);
        if (member == null) {
            return Set.of();
        }
        XWikiContext context = documents.context();
        List<String> wikis = List.of(context.getWikiId(), context.getMainXWiki(), member.getWikiReference().getName());
        try {
            return groups.getGroups(member, wikis, true).stream().map(documents::name).collect(Collectors.toSet());
        } catch (GroupException e) {
            throw Errors.internal("The groups of " + user + " could not be read", e);
        }
    }

    @Override
    public boolean hasStockAuthorization() {
        return stock.isInstalled();
    }

    @Override
    public <T> T runAsAuthor(PageRef page, Supplier<T> work) {
        return scripts.runAsAuthor(documents.get(page), work);
    }

    @Override
    public Runnable inCurrentContext(Runnable work) {
        return scripts.inCurrentContext(work);
    }

    @Override
    public void runAs(String wiki, String user, Runnable work) {
        scripts.runAs(wiki, user, work);
    }

    @Override
    public void forget(PageRef page) {
        documents.forget(page);
        DocumentReference reference = documents.reference(page);
        // What XWiki does when it hears of the change.
        verdicts.remove(securityReferences.newEntityReference(
            page.name().equals(PageRef.PREFERENCES) ? reference.getParent() : reference));
    }

    private static org.xwiki.security.authorization.Right right(Right right) {
        return switch (right) {
            case VIEW -> org.xwiki.security.authorization.Right.VIEW;
            case EDIT -> org.xwiki.security.authorization.Right.EDIT;
            case DELETE -> org.xwiki.security.authorization.Right.DELETE;
            case SCRIPT -> org.xwiki.security.authorization.Right.SCRIPT;
            case ADMIN -> org.xwiki.security.authorization.Right.ADMIN;
            case PROGRAMMING -> org.xwiki.security.authorization.Right.PROGRAM;
        };
    }
}
