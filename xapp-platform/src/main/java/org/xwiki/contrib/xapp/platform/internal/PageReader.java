package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.model.document.DocumentAuthors;
import org.xwiki.user.GuestUserReference;
import org.xwiki.user.UserReference;
import org.xwiki.user.UserReferenceSerializer;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.BaseProperty;

/** Copies a document into plain values. */
@Component(roles = PageReader.class)
@Singleton
public class PageReader {
    @Inject
    private Documents documents;

    @Inject
    @Named("compactwiki/document")
    private UserReferenceSerializer<String> users;

    static boolean definesClass(XWikiDocument document) {
        return !document.getXClass().getPropertyList().isEmpty();
    }

    static List<PageObject> objects(XWikiDocument document) {
        List<PageObject> objects = new ArrayList<>();
        document.getXObjects().forEach((classReference, ofClass) -> {
            String className = Documents.page(classReference).toString();
            for (BaseObject object : ofClass) {
                if (object != null) {
                    objects.add(new PageObject(className, object.getNumber(), values(object)));
                }
            }
        });
        return objects;
    }

    private static Map<String, Object> values(BaseObject object) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String field : object.getPropertyList()) {
            if (object.safeget(field) instanceof BaseProperty<?> property) {
                values.put(field, copy(property.getValue()));
            }
        }
        return values;
    }

    /** Lists and dates can be changed in place, which would change the cached document. */
    private static Object copy(Object value) {
        if (value instanceof List<?> list) {
            return new ArrayList<>(list);
        }
        return value instanceof Date date ? new Date(date.getTime()) : value;
    }

    /** @param page the present name: versions from before a rename hold the old one */
    Page read(PageRef page, XWikiDocument document) {
        DocumentAuthors authors = document.getAuthors();
        String effectiveAuthor = documents.name(authors.getEffectiveMetadataAuthor());
        UserReference original = authors.getOriginalMetadataAuthor();
        String shownAuthor = original == null || original == GuestUserReference.INSTANCE ? effectiveAuthor
            : users.serialize(original, document.getDocumentReference());
        PageInfo info = new PageInfo(page, document.getTitle(),
            document.getContent(), document.isHidden(), document.getVersion(), shownAuthor,
            document.getDate().getTime(), documents.name(authors.getCreator()),
            document.getCreationDate().getTime());
        return new Page(info, effectiveAuthor, documents.name(authors.getContentAuthor()),
            document.getComment(), definesClass(document), objects(document));
    }
}
