package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.internal.document.DocumentRequiredRightsReader;
import org.xwiki.model.EntityType;
import org.xwiki.security.authorization.AuthorizationException;
import org.xwiki.security.authorization.DocumentAuthorizationManager;
import org.xwiki.security.authorization.Right;
import org.xwiki.security.authorization.requiredrights.DocumentRequiredRight;
import org.xwiki.security.authorization.requiredrights.DocumentRequiredRights;
import org.xwiki.security.authorization.requiredrights.DocumentRequiredRightsManager;

import com.xpn.xwiki.doc.XWikiDocument;

/**
 * Keeps a script whose page enforces required rights from saving a page that could do more than it can. XWiki does
 * this only behind its own script API.
 */
@Component(roles = RequiredRightsCap.class)
@Singleton
public class RequiredRightsCap {
    @Inject
    private Documents documents;

    @Inject
    private Scripts scripts;

    @Inject
    private DocumentRequiredRightsManager requiredRights;

    @Inject
    private DocumentRequiredRightsReader reader;

    @Inject
    private DocumentAuthorizationManager authorization;

    void apply(XWikiDocument document) {
        for (XWikiDocument script : scripts.running()) {
            if (enforces(script) && !may(script, Right.PROGRAM, null)) {
                document.setEnforceRequiredRights(true);
                for (DocumentRequiredRight required : reader.readRequiredRights(document).rights()) {
                    if (!may(script, required.right(), required.scope())) {
                        throw new XAppException(ErrorCode.FORBIDDEN, "The page "
                            + Documents.page(document.getDocumentReference()) + " requires "
                            + required.right().getName() + " right, which the calling script's page does not");
                    }
                }
            }
        }
    }

    private boolean may(XWikiDocument script, Right right, EntityType scope) {
        return authorization.hasAccess(right, scope, documents.profile(script.getAuthors().getContentAuthor()),
            script.getDocumentReference());
    }

    private boolean enforces(XWikiDocument script) {
        try {
            return requiredRights.getRequiredRights(script.getDocumentReference())
                .filter(DocumentRequiredRights::enforce).isPresent();
        } catch (AuthorizationException e) {
            throw Errors.internal("The required rights of the calling script could not be read", e);
        }
    }
}
