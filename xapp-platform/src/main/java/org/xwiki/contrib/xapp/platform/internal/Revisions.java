package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.dom4j.DocumentException;
import org.dom4j.DocumentHelper;
import org.dom4j.Element;
import org.suigeneris.jrcs.rcs.Version;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.model.reference.LocalDocumentReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.doc.XWikiDocumentArchive;
import com.xpn.xwiki.doc.rcs.XWikiRCSNodeInfo;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.classes.PasswordClass;

/** Reads the history of a document. */
final class Revisions {
    private static final String PASSWORD = PasswordClass.class.getName();

    private Revisions() {
    }

    /** Newest first. */
    static List<String> list(XWikiDocument document, XWikiContext context) throws XWikiException {
        List<String> versions = new ArrayList<>();
        if (!document.isNew() && context.getWiki().hasVersioning(context)) {
            document.getDocumentArchive(context).getNodes().forEach(node -> versions.add(node.getVersion().toString()));
        }
        if (!document.isNew() && !versions.contains(document.getVersion())) {
            versions.add(0, document.getVersion());
        }
        return versions;
    }

    /**
     * XWiki's revision provider replaces a version's effective author with its shown one. A revert would then take an
     * administrator for the author of text that they only saved, so this reads the archived XML itself.
     */
    static Optional<XWikiDocument> load(XWikiDocument current, String version, XWikiContext context)
        throws XWikiException {
        if (current.isNew() || version.equals(current.getVersion())) {
            return Optional.of(current).filter(document -> !document.isNew());
        }
        if (!list(current, context).contains(version)) {
            return Optional.empty();
        }
        XWikiDocumentArchive archive = current.getDocumentArchive(context);
        XWikiRCSNodeInfo node = archive.getNode(new Version(version));
        XWikiDocument old = new XWikiDocument(current.getDocumentReference());
        String xml = archive.getVersionXml(node.getVersion(), context);
        old.fromXML(xml);
        List<Element> objects = objects(xml);
        UndeclaredValues.restore(old, objects, current, context);
        objects.forEach(object -> removePasswords(old, object));
        old.setRCSVersion(node.getVersion());
        old.setComment(node.getComment());
        return Optional.of(old);
    }

    private static List<Element> objects(String xml) {
        try {
            return DocumentHelper.parseText(xml).getRootElement().elements("object");
        } catch (DocumentException e) {
            throw Errors.internal("A version of the page could not be read", e);
        }
    }

    /** Goes by the class that was archived with the object: today's may have given the field another type. */
    private static void removePasswords(XWikiDocument old, Element archived) {
        Element definition = archived.element("class");
        String number = archived.elementText("number");
        if (definition == null || number == null) {
            return;
        }
        PageRef type = PageRef.parse(archived.elementText("className"));
        BaseObject object =
            old.getXObject(new LocalDocumentReference(type.spaces(), type.name()), Integer.parseInt(number));
        for (Element field : definition.elements()) {
            if (object != null && PASSWORD.equals(field.elementText("classType"))) {
                object.removeField(field.getName());
            }
        }
    }
}
