package org.xwiki.contrib.xapp.internal.journal;

import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageObject;

/**
 * An item as one write found or left it. Its JSON is part of the tables' format.
 *
 * @param values by field, each as the name of its type and then its texts, since JSON would lose the type
 */
public record ItemSnapshot(String title, String content, boolean hidden, String version, String author, long date,
    String creator, long creationDate, Map<String, List<String>> values) {

    static ItemSnapshot of(PageInfo page, PageObject object) {
        Map<String, List<String>> values = new HashMap<>();
        object.values().forEach((field, value) -> {
            if (value != null) {
                values.put(field, encode(value));
            }
        });
        return new ItemSnapshot(page.title(), page.content(), page.hidden(), page.version(), page.author(),
            page.date(), page.creator(), page.creationDate(), values);
    }

    private static List<String> encode(Object value) {
        if (value instanceof List<?> list) {
            return Stream.concat(Stream.of("List"), list.stream().filter(Objects::nonNull).map(String::valueOf))
                .toList();
        }
        return value instanceof Date time ? List.of("Date", String.valueOf(time.getTime()))
            : List.of(value.getClass().getSimpleName(), value.toString());
    }

    private static Object decode(List<String> parts) {
        return switch (parts.get(0)) {
            case "List" -> new ArrayList<>(parts.subList(1, parts.size()));
            case "Date" -> new Date(Long.parseLong(parts.get(1)));
            case "Integer" -> Integer.valueOf(parts.get(1));
            case "Long" -> Long.valueOf(parts.get(1));
            case "Float" -> Float.valueOf(parts.get(1));
            case "Double" -> Double.valueOf(parts.get(1));
            default -> parts.get(1);
        };
    }

    /** Whether only the page's version, authors and dates differ, as after a comment or an upload. */
    boolean hasContentOf(ItemSnapshot other) {
        return values.equals(other.values) && Objects.equals(title, other.title)
            && Objects.equals(content, other.content) && hidden == other.hidden;
    }

    /** A page that holds just this item. */
    Page on(ItemRef place, String className) {
        Map<String, Object> stored = new HashMap<>();
        values.forEach((field, parts) -> stored.put(field, decode(parts)));
        return new Page(new PageInfo(place.page(), title, content, hidden, version, author, date, creator,
            creationDate), author, author, "", false, List.of(new PageObject(className, place.number(), stored)));
    }
}
