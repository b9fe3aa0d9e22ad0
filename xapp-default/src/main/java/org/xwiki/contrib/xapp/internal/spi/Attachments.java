package org.xwiki.contrib.xapp.internal.spi;

import java.io.InputStream;
import java.util.Optional;

import org.xwiki.component.annotation.Role;

/** The files attached to pages. No method checks rights. */
@Role
public interface Attachments {
    /** A file on a page. */
    record Ref(PageRef page, String name) {
    }

    /** What a script's attachment object, attachment reference or text such as {@code Main.Data@a.csv} names. */
    Optional<Ref> resolve(Object source);

    Optional<InputStream> open(Ref attachment);
}
