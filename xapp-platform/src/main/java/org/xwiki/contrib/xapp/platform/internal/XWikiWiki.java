package org.xwiki.contrib.xapp.platform.internal;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.localization.ContextualLocalizationManager;
import org.xwiki.mail.GeneralMailConfiguration;
import org.xwiki.model.validation.EntityNameValidation;
import org.xwiki.model.validation.EntityNameValidationConfiguration;
import org.xwiki.model.validation.EntityNameValidationManager;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;

/** The wiki of the current request. */
@Component
@Singleton
public class XWikiWiki implements Wiki {
    @Inject
    private Documents documents;

    @Inject
    private ContextualLocalizationManager localization;

    @Inject
    private XWikiRenderer renderer;

    @Inject
    private GeneralMailConfiguration mail;

    @Inject
    private EntityNameValidationConfiguration naming;

    @Inject
    private Provider<EntityNameValidationManager> nameValidations;

    @Override
    public String id() {
        return documents.context().getWikiId();
    }

    @Override
    public Optional<PageRef> currentPage() {
        return Optional.ofNullable(documents.context().getDoc()).map(XWikiDocument::getDocumentReference)
            .filter(page -> page.getWikiReference().getName().equals(id())).map(Documents::page);
    }

    @Override
    public ZoneId timeZone() {
        XWikiContext context = documents.context();
        String zone = context.getWiki().getXWikiPreference("timezone", "xwiki.timezone", "", context);
        try {
            return zone.isEmpty() ? ZoneId.systemDefault() : ZoneId.of(zone, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            // XWiki too falls back on the server's zone.
            return ZoneId.systemDefault();
        }
    }

    @Override
    public String url(PageRef page) {
        return PageUrls.view(page, documents.context());
    }

    @Override
    public Optional<String> translate(String key) {
        return Optional.ofNullable(localization.getTranslationPlain(key));
    }

    @Override
    public Optional<Renderer> renderer() {
        return Optional.of(renderer);
    }

    @Override
    public boolean obfuscatesEmails() {
        return mail.shouldObfuscate();
    }

    @Override
    public boolean isValidName(PageRef page) {
        if (!naming.useValidation()) {
            return true;
        }
        EntityNameValidation strategy = nameValidations.get().getEntityReferenceNameStrategy();
        return strategy == null || strategy.isValid(documents.reference(page));
    }
}
