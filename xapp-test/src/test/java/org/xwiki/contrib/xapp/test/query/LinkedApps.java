package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;
import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Apps of random entries that refer to each other, loaded into a host, and the same entries in memory. */
final class LinkedApps {
    private final Random random;
    private final Host host;
    private final User reader;
    private final User other;
    private final boolean ownRights;
    private final int size;
    private final Map<Table, App> apps = new EnumMap<>(Table.class);
    private final Map<Table, List<Entry>> entries = new EnumMap<>(Table.class);
    private final Set<String> hidden = new HashSet<>();

    /** @param ownRights whether every page has a rule, rather than only those hidden from the reader */
    LinkedApps(Host host, Random random, int size, boolean ownRights) {
        this.random = random;
        this.host = host;
        this.size = size;
        this.ownRights = ownRights;
        reader = host.user("Reader");
        other = host.user("Other");
        Stream.of(Table.values()).forEach(table -> entries.put(table, new ArrayList<>()));
        makeApps();
        apps.keySet().forEach(this::addPages);
        addUsers();
        apps.keySet().forEach(table -> chooseValues(table, entries.get(table)));
        apps.keySet().forEach(table -> chooseKeys(table, entries.get(table)));
        Table.OPEN.forEach(table -> entries.get(Table.PAGES).addAll(entries.get(table)));
        App closed = app(Table.CLOSED);
        closed.add(Page.defining(closed.xclass())).deny("view", reader);
        apps.values().forEach(App::load);
        load(entry -> true);
    }

    App app(Table table) {
        return apps.get(table);
    }

    User reader() {
        return reader;
    }

    /** By page and object number, hidden or not. */
    List<Entry> entries(Table table) {
        return entries.get(table);
    }

    boolean isHidden(Entry entry) {
        return hidden.contains(entry.page());
    }

    /** Gives new values, titles and references to exactly the items that the reader may not view. */
    void changeWhatIsHidden() {
        for (Table table : apps.keySet()) {
            List<Entry> changed = entries(table).stream().filter(this::isHidden).toList();
            chooseValues(table, changed);
            chooseKeys(table, changed);
        }
        entries(Table.USERS).stream().filter(this::isHidden)
            .forEach(user -> user.values().put("first_name", pick(random, Table.TEXTS)));
        load(this::isHidden);
    }

    private void makeApps() {
        Map<Table, String> spaces = new EnumMap<>(Table.class);
        Stream.of(Table.FILMS, Table.PEOPLE, Table.STUDIOS, Table.CLOSED)
            .forEach(table -> spaces.put(table, Kit.unique(table.name())));
        spaces.forEach((table, space) -> apps.put(table, host.appIn(space, Stream.concat(
            table.attributes().stream().map(Attribute::field).filter(Objects::nonNull),
            Link.from(table).stream().map(link -> link.field(App.classIn(spaces.get(link.to())))))
            .toArray(Field[]::new))));
    }

    /** The names sort alike in every collation, and those of deeper pages repeat those at the top. */
    private void addPages(Table table) {
        String space = app(table).space();
        Map<String, String> ids = new TreeMap<>();
        for (int i = 0; ids.size() < (table == Table.CLOSED ? 4 : size); i++) {
            boolean top = i < 3 || random.nextInt(3) > 0;
            String name = "E%03d".formatted(top ? i : random.nextInt(i));
            String parent = top ? "" : pick(random, List.of(".E000", ".E000", ".E001", ".E001.E002", ".E002", "x"));
            String page = space + parent + "." + name + (random.nextInt(4) == 0 ? ".WebHome" : "");
            ids.put(page, top ? name : "@" + page);
        }
        ids.forEach((page, id) -> {
            if (table == Table.CLOSED || random.nextInt(4) == 0) {
                hidden.add(page);
            }
            pick(random, List.of(List.of(0), List.of(0), List.of(0), List.of(0), List.of(0, 2), List.of(1)))
                .forEach(number -> entries(table).add(new Entry(id + (number == 0 ? "" : "^" + number),
                    Kit.map("doc.reference", page, "doc.objectNumber", BigDecimal.valueOf(number)))));
        });
    }

    private void addUsers() {
        String prefix = "XWiki." + Kit.unique("Member") + "x";
        for (int i = 0; i < 6; i++) {
            String page = i == 0 ? reader.reference() : prefix + i;
            entries(Table.USERS).add(new Entry(page, Kit.map("doc.reference", page, "doc.objectNumber", BigDecimal.ZERO,
                "first_name", i == 0 ? "Reader" : pick(random, Table.TEXTS))));
        }
        hidden.addAll(List.of(prefix + 1, prefix + 2));
    }

    private void chooseValues(Table table, List<Entry> chosen) {
        Map<String, Object> ofPages = new HashMap<>();
        for (Entry entry : chosen) {
            for (Attribute attribute : table.attributes()) {
                String name = attribute.name();
                if (!name.matches("doc\\.(reference|objectNumber)")) {
                    entry.values().put(name, attribute.field() != null ? value(attribute)
                        : ofPages.computeIfAbsent(entry.page() + name, key -> value(attribute)));
                }
            }
        }
    }

    private Object value(Attribute attribute) {
        if (attribute.name().equals("doc.creator")) {
            return pick(random, entries(Table.USERS).subList(0, 3)).page();
        } else if ((attribute.field() != null || attribute.kind() == Kind.TEXT) && random.nextInt(6) == 0) {
            return attribute.empty();
        } else if (attribute.kind() == Kind.MULTIPLE) {
            return Stream.generate(() -> pick(random, attribute.values())).limit(1 + random.nextInt(3)).toList();
        }
        // Few enough that several items share an id.
        return switch (attribute.name()) {
            case "code" -> "k" + random.nextInt(size / 2);
            case "serial" -> BigDecimal.valueOf(random.nextInt(size / 2) - 1).stripTrailingZeros();
            default -> pick(random, attribute.values());
        };
    }

    private void chooseKeys(Table table, List<Entry> chosen) {
        for (Entry entry : chosen) {
            for (Link link : Link.from(table)) {
                List<String> keys = Stream.generate(() -> key(link, entry))
                    .limit(link.isMultiple() ? random.nextInt(4) : Math.min(1, random.nextInt(8)))
                    .filter(key -> !key.isEmpty()).toList();
                entry.values().put(link.name(), link.isMultiple() ? keys : String.join("", keys));
            }
        }
    }

    private String key(Link link, Entry holder) {
        List<Entry> targets = entries(link.to() == Table.PAGES ? pick(random, Table.OPEN) : link.to());
        // Some targets are popular, so that counts differ.
        Entry target = link.to() == link.from() && random.nextInt(6) == 0 ? holder
            : pick(random, random.nextBoolean() ? targets : targets.subList(0, 1 + targets.size() / 5));
        String key = link.keyOf(target);
        if (key.isEmpty()) {
            return key;
        } else if (random.nextInt(10) == 0) {
            // A near miss, which has no target.
            return link.key() == Link.Key.SERIAL ? pick(random, List.of("0" + key, key + ".5", "x", "9".repeat(20)))
                : key + "z";
        }
        return switch (link.key()) {
            case PAGE -> pick(random, List.of("", "", "", "xwiki:")) + key;
            case USER -> pick(random, List.of("XWiki.", "XWiki.", "xwiki:XWiki.", "")) + key.split("\\.")[1];
            default -> key;
        };
    }

    private void load(Predicate<Entry> wanted) {
        Map<String, Page> pages = new LinkedHashMap<>();
        apps.forEach((table, app) -> entries(table).stream().filter(wanted).forEach(entry -> {
            Map<String, Object> stored = new HashMap<>();
            app.xclass().fields().forEach(field -> stored.put(field.name(), stored(field, entry.get(field.name()))));
            pages.computeIfAbsent(entry.page(), key -> page(table, entry))
                .objectAt(((BigDecimal) entry.get("doc.objectNumber")).intValue(), app.xclass(), stored);
        }));
        entries(Table.USERS).stream().skip(1).filter(wanted).forEach(user -> {
            Page page = Page.of(user.page()).object(XClass.USERS, "first_name", user.get("first_name"));
            pages.put(user.page(), isHidden(user) ? page.deny("view", reader) : page);
        });
        host.load(List.copyOf(pages.values()));
    }

    private static Object stored(Field field, Object value) {
        if (value instanceof BigDecimal number) {
            return field.type().equals("Date") ? (Object) number.longValue() : number.toPlainString();
        }
        return value;
    }

    private Page page(Table table, Entry entry) {
        Page page = Page.of(entry.page()).title((String) entry.get("doc.title")).with("hidden", entry.get("doc.hidden"))
            .with("creator", entry.get("doc.creator"))
            .with("creationDate", ((BigDecimal) entry.get("doc.creationDate")).longValue());
        if (table == Table.CLOSED) {
            return page;
        } else if (ownRights && random.nextBoolean()) {
            return page.allow("view", isHidden(entry) ? other : reader);
        }
        return ownRights || isHidden(entry) ? page.deny("view", isHidden(entry) ? reader : other) : page;
    }
}
