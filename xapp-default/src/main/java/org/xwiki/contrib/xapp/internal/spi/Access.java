package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

import org.xwiki.component.annotation.Role;

/**
 * Who is calling, and what users may do. A user is named as the current wiki's database names authors:
 * {@code XWiki.Ada}, or {@code xwiki:XWiki.Ada} from another wiki.
 */
@Role
public interface Access {
    String GUEST = "XWiki.XWikiGuest";

    String user();

    /** The author of the script that is running; empty in a REST call. */
    Optional<String> scriptAuthor();

    /** Whether the running script has dropped its permissions or is rendered in restricted mode. */
    boolean isScriptRestricted();

    /** Whether the running script has programming right, its page's required rights considered. */
    boolean scriptHasProgrammingRight();

    boolean may(String user, Right right, PageRef page);

    /** Asks about a space itself, not its home page; no spaces mean the wiki. */
    boolean mayInSpace(String user, Right right, List<String> spaces);

    /** Whether the page's effective author has a right for the scripts in its objects, within its required rights. */
    boolean authorMay(Right right, PageRef page);

    /** The groups that a user is in, directly or through others, in this wiki, their own and the main one. */
    Set<String> groups(String user);

    /** Whether only XWiki's stock components decide on view right, so that it can be worked out by scope. */
    boolean hasStockAuthorization();

    /** Runs work as a script in an object of that page, with its effective author; the user stays the same. */
    <T> T runAsAuthor(PageRef page, Supplier<T> work);

    /** Wraps work so that another thread runs it in this wiki and locale, with this user and this script's rights. */
    Runnable inCurrentContext(Runnable work);

    /** Runs work in a new context: in a wiki, as a user, and with no script or page. */
    void runAs(String wiki, String user, Runnable work);

    /** Drops what the host has cached of a page and of its rules, which another node may have changed. */
    void forget(PageRef page);
}
