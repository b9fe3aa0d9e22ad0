package org.xwiki.contrib.xapp.internal;

import java.util.Arrays;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.Item;

/** The entity tags of items, which REST sends and writes compare. */
public final class EntityTags {
    /** What Jetty and Apache add to the tag of an answer that they compress. */
    private static final Pattern COMPRESSED = Pattern.compile("-{1,2}(gzip|br)\"$");

    private EntityTags() {
    }

    /** The quoted tag, or null for an item that is not stored. Versions restart after a delete, hence the date. */
    public static String of(Item item) {
        return item.isNew() ? null : "\"" + item.getDoc().get("version") + "-" + item.getDoc().get("date") + "\"";
    }

    /** Whether an If-Match or If-None-Match header covers a tag. Proxies weaken tags, so weak ones count. */
    public static boolean matches(String header, String tag) {
        return tag != null && Arrays.stream(header.split(","))
            .map(each -> COMPRESSED.matcher(each.strip().replaceFirst("^W/", "")).replaceFirst("\""))
            .anyMatch(each -> each.equals("*") || each.equals(tag));
    }
}
