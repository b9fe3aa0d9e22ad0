package org.xwiki.contrib.xapp.livedata.internal.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.xml.XMLUtils;

/** The few pieces of HTML in cells. Browsers insert them as they come, so all text is escaped here. */
public final class Html {
    private Html() {
    }

    /** Text, also for an attribute. */
    public static String escape(Object text) {
        return XMLUtils.escape(text.toString());
    }

    /** Text in an element, with no more escapes than XWiki's own displayers make. */
    public static String text(String text) {
        return XMLUtils.escapeElementText(text);
    }

    /** A link around text. */
    public static String link(Object url, String text) {
        return "<a href=\"" + escape(url) + "\">" + text(text) + "</a>";
    }

    /** A link to each of an item's files. */
    public static String files(Item item) {
        return filesOf(item).map(file -> link(file.get("url"), (String) file.get("name")))
            .collect(Collectors.joining("<br/>"));
    }

    /** A thumbnail of each of an item's images. */
    public static String images(Item item) {
        return filesOf(item).filter(file -> String.valueOf(file.get("mimeType")).startsWith("image/")).map(file -> {
            String url = (String) file.get("url");
            return "<a href=\"%s\"><img src=\"%s\" alt=\"%3$s\" title=\"%3$s\"/></a>".formatted(escape(url),
                escape(url + (url.contains("?") ? '&' : '?') + "width=50&height=50&keepAspectRatio=true"),
                escape(file.get("name")));
        }).collect(Collectors.joining());
    }

    private static Stream<Map<?, ?>> filesOf(Item item) {
        return ((List<?>) item.getDoc().get(DocKey.FILES)).stream().map(file -> (Map<?, ?>) file);
    }
}
