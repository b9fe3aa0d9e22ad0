package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.List;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** References as XWiki's database holds them, in the sandbox's one wiki. */
public final class Names {
    public static final String WIKI = "xwiki";
    public static final String SUPERADMIN = "XWiki.superadmin";
    public static final String USER_CLASS = "XWiki.XWikiUsers";
    public static final String GROUP_CLASS = "XWiki.XWikiGroups";
    public static final PageRef WIKI_PREFERENCES = PageRef.parse("XWiki.XWikiPreferences");

    private Names() {
    }

    public static String local(String reference) {
        return reference.startsWith(WIKI + ":") ? reference.substring(WIKI.length() + 1) : reference;
    }

    /** A user or a group: a bare name is in the XWiki space, and no name is the guest. */
    public static String user(String reference) {
        String local = local(reference);
        if (local.isEmpty()) {
            return Access.GUEST;
        }
        List<String> parts = PageRef.split(local);
        if ("superadmin".equalsIgnoreCase(parts.get(parts.size() - 1))) {
            return SUPERADMIN;
        }
        return parts.size() == 1 ? "XWiki." + local : local;
    }
}
