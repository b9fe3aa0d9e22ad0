package org.xwiki.contrib.xapp.internal.spi;

import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.xwiki.component.annotation.Role;
import org.xwiki.contrib.xapp.XAppException;

/** The files attached to pages. No method checks rights. */
@Role
public interface Attachments {
    /** A file on a page. */
    record Ref(PageRef page, String name) {
    }

    /** What a script's attachment object, attachment reference or text such as {@code Main.Data@a.csv} names. */
    Optional<Ref> resolve(Object source);

    Optional<InputStream> open(Ref attachment);

    /** The files of some pages, in any order, without loading the pages. One with none may be left out. */
    Map<PageRef, List<FileInfo>> list(Collection<PageRef> pages);

    /** The most bytes that the wiki takes for a file on this page. */
    long sizeLimit(PageRef page);

    /**
     * Submits a file to the wiki's validators.
     *
     * @throws XAppException {@code unsupported_media_type} for a type that is not allowed on this page
     */
    void validate(PageRef page, FileChange file);
}
