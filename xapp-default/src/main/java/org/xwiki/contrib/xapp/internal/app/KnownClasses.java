package org.xwiki.contrib.xapp.internal.app;

import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** The classes of XWiki that xapp gives a meaning to. */
public final class KnownClasses {
    public static final String LIVE_TABLE = "AppWithinMinutes.LiveTableClass";

    public static final String TEMPLATE_PROVIDER = "XWiki.TemplateProviderClass";

    public static final String MAIL_SETTINGS = "Mail.GeneralMailConfigClass";

    public static final String PAGE_RIGHTS = "XWiki.XWikiRights";

    /** Objects that are about their page, and never the reason for it. */
    public static final Set<String> ANNEXES =
        Set.of("XWiki.XWikiComments", "XWiki.TagClass", PAGE_RIGHTS, "XWiki.XWikiGlobalRights");

    private static final Set<String> SYSTEM_SPACES = Set.of("XWiki", "AppWithinMinutes", "XApp");

    private KnownClasses() {
    }

    /** Whether a class comes with the wiki, so that any page may use it for a skin extension or a sheet. */
    public static boolean isSystem(PageRef classPage) {
        return SYSTEM_SPACES.contains(classPage.space());
    }
}
