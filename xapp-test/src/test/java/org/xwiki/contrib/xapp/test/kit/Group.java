package org.xwiki.contrib.xapp.test.kit;

import java.util.stream.Stream;

/** A group, made by {@link Host#group}. */
public record Group(String reference) implements Subject {
    /** Every user but the guest; they may edit. */
    public static final Group ALL = new Group("XWiki.XWikiAllGroup");

    /** Has the admin and programming rights. */
    public static final Group ADMINS = new Group("XWiki.XWikiAdminGroup");

    /** The group's page with exactly these members; load it to change them. */
    public Page page(Subject... members) {
        Page page = Page.of(reference);
        Stream.of(members).forEach(member -> page.object(XClass.GROUPS, "member", member.reference()));
        return page;
    }
}
