package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.Objects;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.Authorship;

/**
 * Who made a version of a page, and when. Dates are epoch milliseconds, in whole seconds as XWiki keeps them.
 *
 * @param author the one that is shown
 */
public record Revision(String version, String author, String effectiveAuthor, String contentAuthor, String creator,
    long date, long contentDate, long creationDate, String comment, boolean minor) {
    private static final int COMMENT_LENGTH = 1023;

    public Revision {
        date -= date % 1000;
        contentDate -= contentDate % 1000;
        creationDate -= creationDate % 1000;
        comment = StringUtils.abbreviate(Objects.toString(comment, ""), COMMENT_LENGTH);
    }

    public static Revision first(Authorship by) {
        long now = System.currentTimeMillis();
        return new Revision("1.1", by.user(), by.effectiveAuthor(), by.effectiveAuthor(), by.user(), now, now, now,
            by.comment(), false);
    }

    public Revision next(Authorship by, boolean textChanged) {
        long now = System.currentTimeMillis();
        return new Revision(nextVersion(by.minor()), by.user(), by.effectiveAuthor(),
            textChanged ? by.effectiveAuthor() : contentAuthor, creator, now, textChanged ? now : contentDate,
            creationDate, by.comment(), by.minor());
    }

    /** The version that a file makes of an existing page: its authors, on top of the history. */
    public Revision replacedBy(Revision file) {
        long now = System.currentTimeMillis();
        return new Revision(nextVersion(false), file.author, file.effectiveAuthor, file.contentAuthor, file.creator,
            now, now, creationDate, file.comment, false);
    }

    private String nextVersion(boolean minorEdit) {
        String[] parts = version.split("\\.");
        return minorEdit ? parts[0] + "." + (Long.parseLong(parts[1]) + 1) : (Long.parseLong(parts[0]) + 1) + ".1";
    }
}
