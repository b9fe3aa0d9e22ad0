package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.internal.document.DocumentRequiredRightsReader;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.security.authorization.AuthorizationManager;
import org.xwiki.security.authorization.requiredrights.DocumentRequiredRight;

import com.xpn.xwiki.doc.XWikiDocument;

/** Refuses a new page whose template enforces a right that the caller lacks. XWiki's refusal would name neither. */
@Component(roles = TemplateRights.class)
@Singleton
public class TemplateRights {
    @Inject
    private Documents documents;

    @Inject
    private DocumentRequiredRightsReader reader;

    @Inject
    private AuthorizationManager authorization;

    void check(PageChange change) {
        XWikiDocument template = change.template() == null ? null : documents.get(change.template());
        if (template == null || !template.isEnforceRequiredRights()) {
            return;
        }
        DocumentReference page = documents.reference(change.page());
        for (DocumentRequiredRight required : reader.readRequiredRights(template).rights()) {
            for (String actor : change.authorship().actors()) {
                if (!authorization.hasAccess(required.right(), documents.user(actor),
                    page.extractReference(required.scope()))) {
                    throw change.templateRequires(required.right().getName(), actor);
                }
            }
        }
    }
}
