package org.xwiki.contrib.xapp.internal.spi;

/** Who writes a page without calling xapp, as far as an app's definition is concerned. */
public enum WriterKind {
    /** A user, in the edit form or any other of the wiki's editors. */
    EDITOR,
    /** A user, whose new page starts from another. Its items get numbers of their own. */
    COPY,
    /** A user, from the recycle bin. Its items keep their numbers. */
    RESTORE,
    /** A user who moves a page, which looks like a creation and a deletion. */
    RENAME,
    /** A user who deletes a page to copy or move another onto it, or moves it to another wiki. */
    REPLACE,
    /** An import, an extension or a privileged script. It is never refused. */
    EXEMPT
}
