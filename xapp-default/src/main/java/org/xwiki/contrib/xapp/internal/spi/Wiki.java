package org.xwiki.contrib.xapp.internal.spi;

import java.time.ZoneId;
import java.util.Optional;

import org.xwiki.component.annotation.Role;

/** The current wiki and request. */
@Role
public interface Wiki {
    String id();

    /** The page being shown or run; empty in a REST call. */
    Optional<PageRef> currentPage();

    /** The wiki's time zone, the same for every user. */
    ZoneId timeZone();

    /** The path that shows a page, from the server's root. It is called for every row, so it loads nothing. */
    String url(PageRef page);

    /** The text of a translation key in the caller's language. */
    Optional<String> translate(String key);

    /** Empty on a host that renders nothing. */
    Optional<Renderer> renderer();

    boolean obfuscatesEmails();

    /** False only where the wiki enforces name validation and rejects the page's name. */
    boolean isValidName(PageRef page);
}
