package org.xwiki.contrib.xapp.platform.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.attachment.AttachmentAccessWrapper;
import org.xwiki.attachment.validation.AttachmentValidationConfiguration;
import org.xwiki.attachment.validation.AttachmentValidationException;
import org.xwiki.attachment.validation.AttachmentValidator;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.FileChange;
import org.xwiki.contrib.xapp.internal.spi.FileInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.model.reference.AttachmentReference;
import org.xwiki.model.reference.AttachmentReferenceResolver;
import org.xwiki.model.reference.WikiReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.api.Attachment;
import com.xpn.xwiki.doc.XWikiAttachment;
import com.xpn.xwiki.doc.XWikiDocument;

/** The attachments of XWiki's documents. */
@Component
@Singleton
public class XWikiAttachments implements Attachments {
    @Inject
    private Documents documents;

    @Inject
    private Database database;

    @Inject
    private Provider<AttachmentValidator> validator;

    @Inject
    private Provider<AttachmentValidationConfiguration> settings;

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

    @Override
    public Map<PageRef, List<FileInfo>> list(Collection<PageRef> pages) {
        Map<Long, PageRef> byId = pages.stream()
            .collect(Collectors.toMap(page -> new XWikiDocument(documents.reference(page)).getId(), page -> page));
        List<Object[]> rows = byId.isEmpty() ? List.of() : database.query("select a.docId, a.filename, a.longSize,"
            + " a.mimeType, a.version, a.date, a.author from XWikiAttachment a where a.docId in (:ids)",
            Map.of("ids", byId.keySet()), 0, 0);
        return rows.stream().collect(Collectors.groupingBy(row -> byId.get(row[0]),
            Collectors.mapping(row -> describe(byId.get(row[0]), row), Collectors.toList())));
    }

    private FileInfo describe(PageRef page, Object[] row) {
        XWikiContext context = documents.context();
        String name = (String) row[1];
        long size = Objects.requireNonNullElse((Long) row[2], -1L);
        String type = (String) row[3];
        // The rows of old files, and of some imported ones, lack these two.
        XWikiAttachment loaded =
            size < 0 || StringUtils.isEmpty(type) ? documents.get(page).getExactAttachment(name) : null;
        try {
            return new FileInfo(name, loaded == null || size >= 0 ? size : loaded.getContentLongSize(context),
                loaded == null ? Objects.toString(type, "") : loaded.getMimeType(context), (String) row[4],
                ((Date) row[5]).getTime(), StringUtils.defaultIfEmpty((String) row[6], Access.GUEST),
                context.getURLFactory().createAttachmentURL(name, page.space(), page.name(), "download", null,
                    context.getWikiId(), context).getPath());
        } catch (XWikiException e) {
            throw Errors.internal("The attachment " + Errors.quote(name) + " could not be read", e);
        }
    }

    @Override
    public long sizeLimit(PageRef page) {
        return settings.get().getMaxUploadSize(documents.reference(page));
    }

    /** The validators read their settings from the spaces of the current page. */
    @Override
    public void validate(PageRef page, FileChange file) {
        XWikiContext context = documents.context();
        XWikiDocument shown = context.getDoc();
        try {
            context.setDoc(documents.get(page));
            validator.get().validateAttachment(new Candidate(file));
        } catch (AttachmentValidationException e) {
            ErrorCode code = Stream.of(ErrorCode.TOO_LARGE, ErrorCode.UNSUPPORTED_MEDIA_TYPE, ErrorCode.INTERNAL)
                .filter(each -> each.getStatus() == e.getHttpStatus()).findFirst().orElse(ErrorCode.INVALID);
            throw code == ErrorCode.INTERNAL ? Errors.internal("The file could not be validated", e)
                : new XAppException(code, "The wiki refuses this file: " + e.getMessage());
        } finally {
            context.setDoc(shown);
        }
    }

    private record Candidate(FileChange file) implements AttachmentAccessWrapper {
        @Override
        public long getSize() {
            return file.size();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return file.content().get();
        }

        @Override
        public String getFileName() {
            return file.name();
        }
    }
}
