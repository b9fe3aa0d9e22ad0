package org.xwiki.contrib.xapp.livedata.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.EntityTags;
import org.xwiki.contrib.xapp.internal.Errors;

/**
 * A row's id. An edit sends back nothing else of its row, so this holds the version that the user saw.
 *
 * @param tag the item's entity tag
 */
record EntryKey(String tag, String id) {
    static final String PROPERTY = "@entry";

    static EntryKey of(Item item) {
        return new EntryKey(EntityTags.of(item), item.getId());
    }

    static EntryKey parse(Object text) {
        try {
            String[] parts = new String(Base64.getUrlDecoder().decode(String.valueOf(text)), StandardCharsets.UTF_8)
                .split(" ", 2);
            if (parts.length == 2 && parts[0].startsWith("\"")) {
                return new EntryKey(parts[0], parts[1]);
            }
        } catch (IllegalArgumentException e) {
            // Refused below.
        }
        throw Errors.badRequest("Name an existing row by its " + PROPERTY + ", as the list of entries gives it");
    }

    /** Safe in a URL's path, where proxies refuse an encoded slash. */
    @Override
    public String toString() {
        return Base64.getUrlEncoder().withoutPadding()
            .encodeToString((tag + ' ' + id).getBytes(StandardCharsets.UTF_8));
    }
}
