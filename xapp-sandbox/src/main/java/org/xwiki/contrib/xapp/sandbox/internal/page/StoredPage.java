package org.xwiki.contrib.xapp.sandbox.internal.page;

import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * One version of a page or of a translation. Its JSON is part of the format of a data folder.
 *
 * @param name the local reference
 * @param language empty, except for a translation
 */
public record StoredPage(String name, String language, String defaultLanguage, Body body, Revision revision) {
    public static long id(String name, String language) {
        return Digests.id(name, language);
    }

    public long id() {
        return id(name, language);
    }

    public PageRef reference() {
        return PageRef.parse(name);
    }

    public StoredPage with(Body otherBody, Revision otherRevision) {
        return new StoredPage(name, language, defaultLanguage, otherBody, otherRevision);
    }

    public StoredPage at(PageRef page) {
        return new StoredPage(page.toString(), language, defaultLanguage, body, revision);
    }

    public Page view() {
        PageInfo info = new PageInfo(reference(), body.title(), body.content(), body.hidden(), revision.version(),
            revision.author(), revision.date(), revision.creator(), revision.creationDate());
        return new Page(info, revision.effectiveAuthor(), revision.contentAuthor(), revision.comment(),
            !body.fields().isEmpty(), body.objects().stream().map(StoredObject::view).toList());
    }
}
