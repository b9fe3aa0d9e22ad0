package org.xwiki.contrib.xapp.internal.item;

import java.util.Map;
import java.util.Optional;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Where an item is: an object of the app's class on a page. For {@code @pages} the number is 0. */
public record ItemRef(PageRef page, int number) {
    /** Where an item that was just read is stored; empty for a new one. */
    public static Optional<ItemRef> of(Item item) {
        Map<String, Object> doc = item.getDoc();
        return item.isNew() ? Optional.empty() : Optional.of(new ItemRef(
            PageRef.parse((String) doc.get(DocKey.REFERENCE.key())), (Integer) doc.get(DocKey.OBJECT_NUMBER.key())));
    }
}
