package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

/** An app of random entries, loaded into a host, and the same entries in memory. */
final class RandomApp {
    private final Random random;
    private final App app;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<String>> missing = new HashMap<>();

    /** @param reader who is denied some of the pages, which the reference then leaves out */
    RandomApp(Host host, User reader, Random random, int pages) {
        this.random = random;
        app = host.app("Random", Attribute.ALL.stream().map(Attribute::field).filter(Objects::nonNull)
            .toArray(Field[]::new));
        app.template("name", "a", "qty", 1);
        for (int i = 0; i < pages; i++) {
            addPage(i, reader);
        }
        app.load();
        missing.forEach((field, references) -> Rows.remove(app, field, references));
    }

    App app() {
        return app;
    }

    List<Entry> entries() {
        return entries;
    }

    private void addPage(int index, User reader) {
        // Only digits differ, so that every collation orders the pages alike.
        String name = "e%03d".formatted(index);
        boolean elsewhere = random.nextInt(8) == 0;
        Page page = app.add(elsewhere ? Page.at(app.space() + "x", name)
            : random.nextInt(5) == 0 ? Page.at(app.space(), name) : Page.at(app.space(), name, "WebHome"));
        Map<String, Object> doc = Kit.map("doc.reference", page.reference(), "doc.title", value("doc.title"), "body",
            value("body"));
        Stream.of("doc.author", "doc.creator", "doc.hidden", "doc.creationDate")
            .forEach(key -> doc.put(key, pick(Attribute.named(key).values())));
        doc.put("heading", doc.get("doc.title"));
        page.title((String) doc.get("heading")).content((String) doc.get("body")).with("hidden", doc.get("doc.hidden"))
            .author(() -> (String) doc.get("doc.author")).creator(() -> (String) doc.get("doc.creator"))
            .with("creationDate", ((BigDecimal) doc.get("doc.creationDate")).longValue());
        if (random.nextInt(6) == 0) {
            app.add(page.translation("fr").title("ab").content("pxq"));
        }
        boolean denied = random.nextInt(8) == 0;
        if (denied) {
            page.deny("view", reader);
        }
        List<String> absent = Attribute.ALL.stream().filter(each -> each.isInObject() && random.nextInt(8) == 0)
            .map(Attribute::name).toList();
        absent.forEach(field -> missing.computeIfAbsent(field, key -> new ArrayList<>()).add(page.reference()));
        for (int number : pick(List.of(List.of(0), List.of(0), List.of(0), List.of(0, 1, 3), List.of(1)))) {
            Map<String, Object> values = new HashMap<>(doc);
            values.put("doc.objectNumber", BigDecimal.valueOf(number));
            page.objectAt(number, app.xclass(), fill(values, absent));
            if (!denied) {
                entries.add(new Entry((elsewhere ? "@" + page.reference() : name) + (number == 0 ? "" : "^" + number),
                    values));
            }
        }
    }

    /** Chooses the values of an object, and gives them as a page takes them. */
    private Map<String, Object> fill(Map<String, Object> values, List<String> absent) {
        Map<String, Object> stored = new HashMap<>();
        for (Attribute attribute : Attribute.ALL.stream().filter(Attribute::isInObject).toList()) {
            Object value = absent.contains(attribute.name()) ? attribute.empty() : value(attribute.name());
            values.put(attribute.name(), value);
            if (value instanceof BigDecimal number) {
                value = attribute.kind() == Attribute.Kind.DATE ? (Object) number.longValue() : number.toPlainString();
            } else if (attribute.name().equals("owner") && !value.equals("") && random.nextBoolean()) {
                // As XWiki's user picker leaves it.
                value += ",";
            }
            if (!absent.contains(attribute.name())) {
                stored.put(attribute.name(), value);
            }
        }
        return stored;
    }

    private Object value(String name) {
        Attribute attribute = Attribute.named(name);
        if (random.nextInt(6) == 0) {
            return attribute.empty();
        } else if (attribute.kind() != Attribute.Kind.MULTIPLE) {
            return pick(attribute.values());
        }
        Stream<Object> members = Stream.generate(() -> (Object) pick(attribute.values())).limit(1 + random.nextInt(4));
        return members.toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
