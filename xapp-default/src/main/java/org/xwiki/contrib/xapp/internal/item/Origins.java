package org.xwiki.contrib.xapp.internal.item;

/** Reaches what an item was read as. It is apart from the item, whose public methods scripts can call. */
public final class Origins {
    private Origins() {
    }

    public static DefaultItem.Origin of(DefaultItem item) {
        return item.origin();
    }

    public static void refresh(DefaultItem item, DefaultItem stored) {
        item.reset(stored.origin());
    }
}
