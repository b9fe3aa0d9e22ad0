package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/**
 * One new version of a page.
 *
 * @param base the version that the change was worked out from; null to create the page
 * @param template for a new page, the page whose title, content, syntax, objects and attachments it starts from, or
 *     null
 * @param title null to leave it, as for {@code content} and {@code hidden}
 * @param syntax for a new page, that of its content; null for the template's or the wiki's
 * @param objects applied in order, after the template
 * @param fields those of the page's class to add, or to replace by name; their other settings stay if their type does
 * @param file null if no file changes
 */
public record PageChange(PageRef page, Page base, PageRef template, String title, String content, Boolean hidden,
    String syntax, List<ObjectChange> objects, List<PropertyDef> fields, Authorship authorship, FileChange file) {
    public PageChange(PageRef page, Page base, PageRef template, String title, String content, Boolean hidden,
        String syntax, List<ObjectChange> objects, List<PropertyDef> fields, Authorship authorship) {
        this(page, base, template, title, content, hidden, syntax, objects, fields, authorship, null);
    }


    public PageChange withObjects(List<ObjectChange> others) {
        return new PageChange(page, base, template, title, content, hidden, syntax, others, fields, authorship, file);
    }

    /** The refusal for one of the actors, who lacks a right that the template enforces on the pages made from it. */
    public XAppException templateRequires(String right, String actor) {
        return new XAppException(ErrorCode.FORBIDDEN,
            "New items start from the template " + template + ", which requires " + right + " right; " + actor
                + " lacks it");
    }
}
