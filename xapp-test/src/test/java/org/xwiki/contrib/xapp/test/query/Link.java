package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Field;

/**
 * A reference field of the apps that refer to each other.
 *
 * @param shown the target's attribute that is the label; null where the key is its own
 */
record Link(Table from, String name, Table to, Key key, Storage storage, String shown) {
    /** What a key names its target by. */
    enum Key { PAGE, NAME, CODE, SERIAL, USER }

    enum Storage { SINGLE, JOINED, RELATIONAL }

    static final List<Link> ALL = List.of(
        new Link(Table.FILMS, "director", Table.PEOPLE, Key.PAGE, Storage.SINGLE, "name"),
        new Link(Table.FILMS, "sequel", Table.FILMS, Key.PAGE, Storage.SINGLE, "doc.title"),
        new Link(Table.FILMS, "studio", Table.STUDIOS, Key.CODE, Storage.SINGLE, "name"),
        new Link(Table.FILMS, "owner", Table.USERS, Key.USER, Storage.SINGLE, "first_name"),
        new Link(Table.FILMS, "vault", Table.CLOSED, Key.PAGE, Storage.SINGLE, "name"),
        new Link(Table.FILMS, "related", Table.PAGES, Key.PAGE, Storage.SINGLE, "doc.title"),
        new Link(Table.FILMS, "cast", Table.PEOPLE, Key.PAGE, Storage.RELATIONAL, "name"),
        new Link(Table.FILMS, "crew", Table.PEOPLE, Key.PAGE, Storage.JOINED, "doc.title"),
        new Link(Table.FILMS, "backers", Table.STUDIOS, Key.CODE, Storage.JOINED, null),
        new Link(Table.PEOPLE, "mentor", Table.PEOPLE, Key.PAGE, Storage.SINGLE, "doc.title"),
        new Link(Table.PEOPLE, "employer", Table.STUDIOS, Key.SERIAL, Storage.SINGLE, "name"),
        new Link(Table.PEOPLE, "debut", Table.FILMS, Key.NAME, Storage.SINGLE, "doc.title"),
        new Link(Table.PEOPLE, "shares", Table.STUDIOS, Key.SERIAL, Storage.RELATIONAL, "name"),
        new Link(Table.PEOPLE, "team", Table.USERS, Key.USER, Storage.JOINED, "first_name"),
        new Link(Table.STUDIOS, "holding", Table.STUDIOS, Key.CODE, Storage.SINGLE, "name"),
        new Link(Table.STUDIOS, "boss", Table.PEOPLE, Key.PAGE, Storage.SINGLE, "name"),
        new Link(Table.STUDIOS, "hits", Table.FILMS, Key.NAME, Storage.JOINED, null));

    static List<Link> from(Table table) {
        return ALL.stream().filter(link -> link.from == table).toList();
    }

    /** Those whose reverse relations a table has. A field with no class has one from any app. */
    static List<Link> into(Table table) {
        return ALL.stream().filter(link -> link.to == table || link.to == Table.PAGES && Table.OPEN.contains(table))
            .map(link -> new Link(link.from, link.name, table, link.key, link.storage, link.shown)).toList();
    }

    boolean isMultiple() {
        return storage != Storage.SINGLE;
    }

    /** @param className that of the target */
    Field field(String className) {
        Field field = switch (key) {
            case USER -> Field.of(name, "Users");
            case NAME -> Field.dbList(name, className).with("idField", "doc.name");
            case CODE, SERIAL -> Field.dbList(name, className).with("idField", key.name().toLowerCase(Locale.ROOT));
            case PAGE -> to == Table.PAGES ? Field.of(name, "Page")
                : from == to ? Field.of(name, "Page").with("classname", className) : Field.dbList(name, className);
        };
        if (field.type().equals("DBList") && shown != null) {
            field = field.with("valueField", shown);
        }
        return switch (storage) {
            case SINGLE -> field;
            case JOINED -> field.multiple();
            case RELATIONAL -> field.multiple().relational();
        };
    }

    /** The plainest key that names an item; empty if it has none. */
    String keyOf(Entry target) {
        String page = (String) target.get("doc.reference");
        return switch (key) {
            case PAGE, USER -> page;
            case NAME -> page.substring(page.lastIndexOf('.') + 1);
            case CODE -> (String) target.get("code");
            case SERIAL -> target.get("serial") instanceof BigDecimal number ? number.toPlainString() : "";
        };
    }

    /** A stored key as {@link #keyOf} spells it. */
    String plain(String stored) {
        String local = key == Key.PAGE || key == Key.USER ? stored.replaceFirst("^xwiki:", "") : stored;
        return key == Key.USER && !local.contains(".") ? "XWiki." + local : local;
    }

    List<String> keysIn(Entry entry) {
        Object value = entry.get(name);
        return (value instanceof List<?> keys ? keys.stream() : Stream.of(value)).map(String.class::cast)
            .filter(each -> !each.isEmpty()).toList();
    }
}
