package org.xwiki.contrib.xapp.platform.internal;

import java.io.InputStream;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.model.reference.AttachmentReference;
import org.xwiki.model.reference.AttachmentReferenceResolver;
import org.xwiki.model.reference.WikiReference;

import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.api.Attachment;
import com.xpn.xwiki.doc.XWikiAttachment;

/** The attachments of XWiki's documents. */
@Component
@Singleton
public class XWikiAttachments implements Attachments {
    @Inject
    private Documents documents;

    @Inject
    @Named("current")
    private AttachmentReferenceResolver<String> resolver;

    @Override
    public Optional<Ref> resolve(Object source) {
        WikiReference wiki = documents.context().getWikiReference();
        return Optional.ofNullable(reference(source))
            .filter(file -> file.getDocumentReference().getWikiReference().equals(wiki))
            .map(file -> new Ref(Documents.page(file.getDocumentReference()), file.getName()));
    }

    private AttachmentReference reference(Object source) {
        if (source instanceof Attachment attachment) {
            return attachment.getReference();
        }
        if (source instanceof XWikiAttachment attachment) {
            return attachment.getReference();
        }
        if (source instanceof CharSequence text && !text.isEmpty()) {
            return resolver.resolve(text.toString());
        }
        return source instanceof AttachmentReference reference ? reference : null;
    }

    @Override
    public Optional<InputStream> open(Ref file) {
        // getAttachment would also take "a" for "a.csv".
        XWikiAttachment attachment = documents.get(file.page()).getExactAttachment(file.name());
        try {
            return attachment == null ? Optional.empty()
                : Optional.of(attachment.getContentInputStream(documents.context()));
        } catch (XWikiException e) {
            throw Errors.internal("The attachment " + Errors.quote(file.name()) + " could not be read", e);
        }
    }
}
