package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;

import org.xwiki.component.annotation.Role;

/** The classes of the current wiki. No method checks the caller's rights. */
@Role
public interface Classes {
    /** Every page that defines a class. */
    List<PageRef> list();

    /** The pages that the host itself or xapp puts into the wiki. Some may define no class, or not exist. */
    Set<PageRef> provided();

    Optional<ClassDef> load(PageRef page);

    /** What XWiki would store for this clear text in a password field, whatever the text looks like. */
    String hashPassword(PageRef classPage, String field, String password);

    /**
     * The complete HQL of a DB list's own query ({@code sql}), after Velocity where the class's author has script
     * right.
     *
     * @throws XAppException if that author may not run the statement
     */
    String listQuery(PageRef classPage, String field);
}
