package org.xwiki.contrib.xapp.platform.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Date;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Amendment;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.FileChange;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.model.document.DocumentAuthors;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.rendering.syntax.SyntaxRegistry;
import org.xwiki.user.UserReference;
import org.xwiki.user.UserReferenceResolver;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiAttachment;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.BaseProperty;
import com.xpn.xwiki.objects.classes.BaseClass;
import com.xpn.xwiki.objects.classes.PropertyClass;

/** Makes the document that a change describes, without saving it. */
@Component(roles = PageEditor.class)
@Singleton
public class PageEditor {
    @Inject
    private Documents documents;

    @Inject
    private SyntaxRegistry syntaxes;

    @Inject
    @Named("document")
    private UserReferenceResolver<DocumentReference> users;

    XWikiDocument apply(XWikiDocument current, PageChange change) throws XWikiException {
        XWikiContext context = documents.context();
        XWikiDocument document = current.clone();
        if (document.isNew()) {
            document.setDefaultLocale(context.getWiki().getDefaultLocale(context));
            if (change.template() != null) {
                document.readFromTemplate(documents.reference(change.template()), context);
                // XWiki copies this itself only from 17.10.2.
                document.setEnforceRequiredRights(documents.get(change.template()).isEnforceRequiredRights());
            }
        }
        if (change.syntax() != null) {
            document.setSyntax(syntaxes.getSyntax(change.syntax()).orElseThrow());
        }
        for (PropertyDef field : change.fields()) {
            ClassFields.put(document.getXClass(), field, context);
        }
        edit(document, change);
        if (change.file() != null) {
            attach(document, change.file());
        }
        sign(document, change.authorship());
        // Last, because showing a hidden page clears this flag, and a clean document gets no version.
        document.setMetaDataDirty(true);
        return document;
    }

    /**
     * Changes a document that is about to be saved as a whole. Unless rules had a hand in it, a new title must not hand
     * the page's content to whoever saves it, as it would in XWiki.
     */
    void amend(XWikiDocument document, Amendment amendment) throws XWikiException {
        PageChange change = amendment.change();
        boolean contentDirty = document.isContentDirty();
        edit(document, change);
        if (amendment.byRules()) {
            document.getAuthors()
                .setEffectiveMetadataAuthor(users.resolve(documents.user(change.authorship().effectiveAuthor())));
        } else {
            document.setContentDirty(contentDirty);
        }
        document.setMetaDataDirty(true);
    }

    private void attach(XWikiDocument document, FileChange file) {
        XWikiContext context = documents.context();
        if (file.content() == null) {
            document.removeAttachment(document.getExactAttachment(file.name()), true);
            return;
        }
        try (InputStream content = file.content().get()) {
            XWikiAttachment attachment = document.setAttachment(file.name(), content, context);
            attachment.setAuthorReference(documents.user(file.author()));
            attachment.setDate(new Date());
            attachment.resetMimeType(context);
        } catch (IOException e) {
            throw Errors.internal("The file could not be stored", e);
        }
    }

    private void edit(XWikiDocument document, PageChange change) throws XWikiException {
        if (change.title() != null) {
            document.setTitle(change.title());
        }
        if (change.content() != null) {
            document.setContent(change.content());
        }
        if (change.hidden() != null) {
            document.setHidden(change.hidden());
        }
        for (ObjectChange object : change.objects()) {
            apply(document, object);
        }
    }

    private void apply(XWikiDocument document, ObjectChange change) throws XWikiException {
        PageRef classPage = PageRef.parse(change.className());
        boolean removes = change.values() == null;
        BaseObject object =
            document.getXObject(documents.reference(classPage), change.number(), !removes, documents.context());
        if (!removes) {
            BaseClass definition = documents.get(classPage).getXClass();
            if (definition.getPropertyList().isEmpty()) {
                throw new XAppException(ErrorCode.UNSUPPORTED, "This wiki lacks the class " + classPage);
            }
            if (change.guid() != null) {
                object.setGuid(change.guid());
            }
            change.values().forEach((field, value) -> object.safeput(field, property(definition, field, value)));
        } else if (object != null) {
            document.removeXObject(object);
        }
    }

    /** A fresh property, since {@code BaseObject.set} would parse text and keep a property of a former type. */
    private static BaseProperty<?> property(BaseClass definition, String field, Object value) {
        BaseProperty<?> property = definition.get(field) instanceof PropertyClass type ? type.newProperty() : null;
        if (property == null || !Storages.holds(property, value)) {
            throw new XAppException(ErrorCode.CONFLICT, "The class changed during the write; try again")
                .withField(field, "conflict", "The field was removed or given another type");
        }
        property.setValue(value);
        return property;
    }

    private void sign(XWikiDocument document, Authorship authorship) {
        UserReference user = users.resolve(documents.user(authorship.user()));
        UserReference effective = users.resolve(documents.user(authorship.effectiveAuthor()));
        DocumentAuthors authors = document.getAuthors();
        authors.setOriginalMetadataAuthor(user);
        authors.setEffectiveMetadataAuthor(effective);
        if (document.isNew()) {
            authors.setCreator(user);
        }
        if (document.isNew() || document.isContentDirty()) {
            authors.setContentAuthor(effective);
        }
    }
}
