package org.xwiki.contrib.xapp.internal.field;

import java.util.Locale;

import org.xwiki.contrib.xapp.internal.spi.PageInfo;

/** What can be written of a page, apart from its objects. */
public enum PageProperty {
    TITLE, CONTENT, HIDDEN;

    /** The key in an item's {@code doc}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Object of(PageInfo page) {
        return switch (this) {
            case TITLE -> page.title();
            case CONTENT -> page.content();
            case HIDDEN -> page.hidden();
        };
    }
}
