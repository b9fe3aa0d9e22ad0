package org.xwiki.contrib.xapp.test.kit;

import java.text.SimpleDateFormat;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a page as XWiki's export would. */
final class PageXml {
    private static final Set<String> COMMA_JOINED = Set.of("Users", "Groups", "Levels");

    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n");

    private final Page page;

    PageXml(Page page) {
        this.page = page;
        xml.append("<xwikidoc version=\"1.3\" reference=\"").append(escape(page.reference())).append("\" locale=\"")
            .append(page.elements.get("language")).append("\">\n");
        element("web", page.space());
        element("name", page.names.get(page.names.size() - 1));
        // Whole seconds, which every database keeps.
        long now = Instant.now().getEpochSecond() * 1000;
        Map<String, Object> elements = Kit.map("creationDate", now, "date", now, "contentUpdateDate", now);
        elements.putAll(page.elements);
        elements.forEach(this::element);
        page.attachments.forEach((name, content) -> element("attachment", () -> Kit.map("filename", name,
            "filesize", content.length, "author", page.elements.get("author"), "date", now, "version", "1.1",
            "comment", "", "content", Base64.getEncoder().encodeToString(content)).forEach(this::element)));
        if (page.definedClass != null) {
            xclass(page.definedClass);
        }
        page.objects.forEach(this::object);
        xml.append("</xwikidoc>\n");
    }

    @Override
    public String toString() {
        return xml.toString();
    }

    private void xclass(XClass xclass) {
        element("class", () -> {
            element("name", xclass.name());
            xclass.fields().forEach(field -> element(field.name(), () -> {
                element("name", field.name());
                element("number", xclass.fields().indexOf(field) + 1);
                field.settings().forEach(this::element);
                element("classType", "com.xpn.xwiki.objects.classes." + field.type() + "Class");
            }));
        });
    }

    private void object(Page.XObject object) {
        element("object", () -> {
            element("name", page.reference());
            element("number", object.number());
            element("className", object.xclass().name());
            xclass(object.xclass());
            object.values().forEach((name, value) -> element("property", () -> property(object.xclass().fields()
                .stream().filter(field -> field.name().equals(name)).findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The class has no field " + name)), value)));
        });
    }

    private void property(Field field, Object value) {
        if (value instanceof Collection<?> list && COMMA_JOINED.contains(field.type())) {
            element(field.name(), list.stream().map(String::valueOf).collect(Collectors.joining(",")));
        } else if (value instanceof Collection<?> list) {
            element(field.name(), () -> list.forEach(each -> element("value", each)));
        } else if (value instanceof Boolean flag) {
            element(field.name(), flag ? 1 : 0);
        } else if (field.type().equals("Date") && value != null && !(value instanceof String)) {
            // Page XML has no time zone: the host is taken to be in the same one as the tests.
            element(field.name(), new SimpleDateFormat("yyyy-MM-dd HH:mm:ss.S", Locale.US)
                .format(value instanceof Instant instant ? Date.from(instant) : value));
        } else {
            element(field.name(), value);
        }
    }

    private void element(String name, Runnable children) {
        xml.append('<').append(name).append('>');
        children.run();
        xml.append("</").append(name).append(">\n");
    }

    private void element(String name, Object text) {
        element(name, () -> xml.append(escape(Objects.toString(text, ""))));
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (char c : text.toCharArray()) {
            boolean special = c < ' ' || c >= 0x7F && c <= 0x9F || "<>&\"\u2028".indexOf(c) >= 0;
            escaped.append(special ? "&#" + (int) c + ";" : String.valueOf(c));
        }
        return escaped.toString();
    }
}
