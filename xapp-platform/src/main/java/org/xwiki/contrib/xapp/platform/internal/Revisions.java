package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.suigeneris.jrcs.rcs.Version;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.doc.XWikiDocumentArchive;
import com.xpn.xwiki.doc.rcs.XWikiRCSNodeInfo;

/** Reads the history of a document. */
final class Revisions {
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
        UndeclaredValues.restore(old, xml, current, context);
        old.setRCSVersion(node.getVersion());
        old.setComment(node.getComment());
        return Optional.of(old);
    }
}
