package org.xwiki.contrib.xapp.test.kit;

/** A user or a group. */
public interface Subject {
    /** The local reference, such as {@code XWiki.Admin}. */
    String reference();
}
