package org.xwiki.contrib.xapp.internal.item;

import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * The keys of an item's {@code doc}, in the order that items give them. Reading, filters, orders, exports, imports
 * and the generated descriptions all go by this table, so a new key is one more entry here.
 */
public enum DocKey {
    REFERENCE("reference", ValueType.TEXT, ItemTable::page, item -> item.page().reference().toString()),
    OBJECT_NUMBER("objectNumber", ValueType.INTEGER, ItemTable::number, Holder::number),
    TITLE("title", ValueType.TEXT, table -> table.ofPage("xwd_title"), item -> item.page().title()),
    CONTENT("content", ValueType.TEXT, table -> table.ofPage("xwd_content"), item -> item.page().content()),
    VERSION("version", ValueType.TEXT, table -> table.ofPage("xwd_version"), item -> item.page().version()),
    HIDDEN("hidden", ValueType.BOOLEAN, DocKey::hidden, item -> item.page().hidden()),
    AUTHOR("author", ValueType.TEXT, DocKey::shownAuthor, item -> item.page().author()),
    DATE("date", ValueType.TIME, table -> table.ofPage("xwd_date"), item -> item.page().date()),
    CREATOR("creator", ValueType.TEXT, table -> table.ofPage("xwd_creator"), item -> item.page().creator()),
    CREATION_DATE("creationDate", ValueType.TIME, table -> table.ofPage("xwd_creation_date"),
        item -> item.page().creationDate()),
    URL("url", ValueType.TEXT, null, item -> item.wiki().url(item.page().reference()));

    /** What comes before a key where a field could stand. */
    public static final String PREFIX = "doc.";

    /** The part of {@code doc} that the option {@code labels} adds. */
    public static final String LABELS = "labels";

    /** The part of {@code doc} that the option {@code rendered} adds. */
    public static final String RENDERED = "rendered";

    /** The part of {@code doc} that comes when {@code properties} names it. */
    public static final String FILES = "files";

    /** What {@code doc.files} is in a filter: empty unless the page has the flag that XWiki loads its files by. */
    public static final Column HAS_FILES = Column.computed(PREFIX + FILES, ValueType.INTEGER,
        table -> Sql.of("nullif(mod({}, 2), 0)", table.ofPage("xwd_elements")));

    /** The part of {@code doc} that a rename adds. */
    public static final String STALE_REFERENCES = "staleReferences";

    private static final Map<String, DocKey> BY_NAME =
        Stream.of(values()).collect(Collectors.toUnmodifiableMap(DocKey::fullName, key -> key));

    private final String key;

    private final ValueType type;

    private final Function<ItemTable, Sql> expression;

    private final Function<Holder, Object> reader;

    /** Where an item is, and so all that a key's value can come from. */
    record Holder(Wiki wiki, PageInfo page, int number) {
    }

    /** @param expression null for a key that the database does not have */
    DocKey(String key, ValueType type, Function<ItemTable, Sql> expression, Function<Holder, Object> reader) {
        this.key = key;
        this.type = type;
        this.expression = expression;
        this.reader = reader;
    }

    /** The key with a name such as {@code doc.title}. */
    public static Optional<DocKey> named(String fullName) {
        return Optional.ofNullable(BY_NAME.get(fullName));
    }

    public static DocKey of(PageProperty part) {
        return BY_NAME.get(PREFIX + part.key());
    }

    /** The key that a column reads, be it under the name of a Title or Content field. */
    public static Optional<DocKey> behind(Column column) {
        return Stream.of(values()).filter(key -> key.isQueryable() && key.expression == column.computed()).findFirst();
    }

    /** Whether a key of {@code doc} is one that items show and that a store leaves alone. */
    public static boolean isReadOnly(String key) {
        return List.of(LABELS, RENDERED, FILES, STALE_REFERENCES).contains(key)
            || named(PREFIX + key).filter(DocKey::isReadOnly).isPresent();
    }

    public boolean isReadOnly() {
        return Stream.of(PageProperty.values()).noneMatch(part -> part.key().equals(key));
    }

    public String key() {
        return key;
    }

    public String fullName() {
        return PREFIX + key;
    }

    public ValueType type() {
        return type;
    }

    public boolean isQueryable() {
        return expression != null;
    }

    /** For a key that {@link #isQueryable}. */
    public Column column() {
        return Column.computed(fullName(), type, expression);
    }

    Object read(Holder item) {
        return reader.apply(item);
    }

    /** Null where a path has led to no page. */
    private static Sql hidden(ItemTable table) {
        return Sql.of("(case {} when true then 1 when false then 0 end)", table.ofPage("xwd_hidden"));
    }

    private static Sql shownAuthor(ItemTable table) {
        Sql original = table.ofPage("xwd_original_metadata_author");
        return Sql.of("(case when length({}) > 0 then {} else {} end)", original, original, table.ofPage("xwd_author"));
    }
}
