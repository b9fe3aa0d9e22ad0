package org.xwiki.contrib.xapp.internal.index.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** The columns and database indexes of a layout, and what each column holds for an item. */
public final class IndexColumns {
    /** The columns of {@code xwikidoc} that are copied, under the same names. */
    static final SortedMap<String, SqlType> OF_PAGE = new TreeMap<>(Map.of("xwd_title", SqlType.TEXT, "xwd_version",
        SqlType.TEXT, "xwd_hidden", SqlType.FLAG, "xwd_author", SqlType.TEXT, "xwd_original_metadata_author",
        SqlType.TEXT, "xwd_creator", SqlType.TEXT, "xwd_date", SqlType.TIME, "xwd_creation_date", SqlType.TIME));

    /** Stands between the texts of an item that are searched together. No word of a search has it. */
    static final String BETWEEN_TEXTS = "\n";

    /** The values of {@code x_cut}, which says what was too long for a database index in a row. */
    static final int NATURAL_KEY_CUT = 1;

    static final int PAGE_CUT = 2;

    /** Each costs a save up to three database indexes, and MariaDB allows a table 64. */
    private static final int MOST_SORTED_FIELDS = 24;

    private static final int MOST_SUMMED_FIELDS = 4;

    /** @param value of an item, for a dialect */
    record Stored(String name, SqlType type, BiFunction<ItemCopy, Dialect, Object> value) {
    }

    /** A column with a database index that sorts by it. */
    record Sorted(Part part, String name) {
    }

    /** The columns in which some texts are kept together, lowered and folded. */
    record Texts(List<Object> keys, String lowered, String folded) {
    }

    private final IndexLayout layout;

    private final Map<Part, List<Stored>> stored = new EnumMap<>(Part.class);

    private final Map<Part, List<List<String>>> indexes = new EnumMap<>(Part.class);

    private final Map<String, String> fields = new HashMap<>();

    /** By {@link ItemCopy#keyOf}, and whether the order is natural. */
    private final Map<List<Object>, Sorted> sorted = new HashMap<>();

    private final List<Texts> texts = new ArrayList<>();

    private final List<DocKey> docTexts =
        new ArrayList<>(List.of(DocKey.REFERENCE, DocKey.TITLE, DocKey.AUTHOR, DocKey.CREATOR));

    public IndexColumns(IndexLayout layout) {
        this.layout = layout;
        // The database steps over each column before those that it reads, so what filters need comes first.
        Stream.of(Part.values()).forEach(part -> add(part, "x_id", SqlType.LONG, (item, dialect) -> item.id));
        add(Part.VALUES, "x_rules", SqlType.INTEGER, (item, dialect) -> item.hasRules ? 1 : 0);
        int sortable = 0;
        for (IndexLayout.Held field : layout.fields()) {
            String name = "f" + fields.size();
            fields.put(field.name(), name);
            add(Part.VALUES, name, SqlType.of(field.type()), (item, dialect) -> item.cell(field.name()).stored());
            if (!field.multiple() && ++sortable <= MOST_SORTED_FIELDS) {
                addOrders(field, name);
            }
        }
        addPage();
        if (layout.content()) {
            docTexts.add(DocKey.CONTENT);
        }
        addTexts(IndexLayout.Searched.TEXT,
            layout.content() ? List.of(DocKey.TITLE, DocKey.CONTENT) : List.of(DocKey.TITLE));
        addTexts(IndexLayout.Searched.EMAIL, List.of());
        // Filled in last, from the rest of its row.
        add(Part.TEXTS, "x_cut", SqlType.INTEGER, (item, dialect) -> 0);
        index(Part.TEXTS, "x_cut");
    }

    private void addPage() {
        for (Part part : Part.values()) {
            add(part, "x_number", SqlType.INTEGER, (item, dialect) -> item.number);
            add(part, "x_place", SqlType.SORTED_PAGE, (item, dialect) -> dialect.storedForm(isCut(item.page)
                ? item.page.substring(0, item.page.offsetByCodePoints(0, SqlType.PAGE_BYTES / 4)) : item.page));
        }
        add(Part.VALUES, "x_page", SqlType.PAGE, (item, dialect) -> item.page);
        add(Part.VALUES, "x_former", SqlType.INTEGER, (item, dialect) -> item.hasFormerType ? 1 : 0);
        OF_PAGE.forEach((name, type) -> add(Part.VALUES, name, type, (item, dialect) -> item.ofPage.get(name)));
        index(Part.VALUES, "x_place", "x_number");
        index(Part.VALUES, "x_page");
        index(Part.VALUES, "x_rules");
        index(Part.VALUES, "xwd_creator");
        sort(DocKey.DATE, false, Part.VALUES, "xwd_date");
        sort(DocKey.CREATION_DATE, false, Part.VALUES, "xwd_creation_date");
        docTexts.forEach(key -> addTextOrder(key, key == DocKey.TITLE ? Part.VALUES : Part.TEXTS, "s_" + key.key()));
        Stream.of(DocKey.REFERENCE, DocKey.TITLE).forEach(key -> addNaturalOrder(key, "n_" + key.key()));
    }

    private void addOrders(IndexLayout.Held field, String name) {
        if (field.type() != ValueType.TEXT) {
            sort(field.name(), false, Part.VALUES, name);
            return;
        }
        boolean isShort = field.storage() == Storage.STRING;
        if (isShort) {
            // A total then reads this index alone, and so does a sum by the keys of a list.
            index(Part.VALUES, Stream.concat(Stream.of(name, "x_rules"),
                field.searched() == IndexLayout.Searched.NO ? numbers() : Stream.empty()).toArray(String[]::new));
        }
        addTextOrder(field.name(), isShort ? Part.VALUES : Part.TEXTS, "s_" + name);
        addNaturalOrder(field.name(), "n_" + name);
    }

    private Stream<String> numbers() {
        return IntStream.range(0, layout.fields().size()).filter(i -> layout.fields().get(i).type().isNumber())
            .limit(MOST_SUMMED_FIELDS).mapToObj(i -> "f" + i);
    }

    private void addTextOrder(Object key, Part part, String name) {
        add(part, name, SqlType.SORTED_TEXT, (item, dialect) ->
            Optional.ofNullable(item.cell(key).loweredPart()).map(dialect::storedForm).orElse(null));
        sort(key, false, part, name);
    }

    private void addNaturalOrder(Object key, String name) {
        add(Part.TEXTS, name, SqlType.NATURAL, (item, dialect) -> Optional.ofNullable(item.cell(key).sortedPart())
            .map(text -> HumanText.naturalKey(text).toByteArray()).orElse(null));
        sort(key, true, Part.TEXTS, name);
    }

    private void sort(Object key, boolean natural, Part part, String name) {
        sorted.put(List.of(key, natural), new Sorted(part, name));
        // The last column spares a visit to the row: for a total, or for the way to the values.
        index(part, name, "x_place", "x_number", part == Part.VALUES ? "x_rules" : "x_id");
    }

    private void addTexts(IndexLayout.Searched group, List<Object> ofPage) {
        List<Object> keys = Stream.concat(ofPage.stream(),
            layout.fields().stream().filter(field -> field.searched() == group).map(IndexLayout.Held::name)).toList();
        if (!keys.isEmpty()) {
            Texts together = new Texts(keys, "lowered" + texts.size(), "folded" + texts.size());
            texts.add(together);
            add(Part.TEXTS, together.lowered(), SqlType.TEXT, (item, dialect) -> keys.stream()
                .map(key -> item.cell(key).lowered()).filter(Objects::nonNull)
                .collect(Collectors.joining(BETWEEN_TEXTS)));
            add(Part.TEXTS, together.folded(), SqlType.TEXT, (item, dialect) -> keys.stream()
                .map(key -> item.cell(key).shown()).filter(Objects::nonNull).map(HumanText::fold)
                .collect(Collectors.joining(BETWEEN_TEXTS)));
        }
    }

    private void add(Part part, String name, SqlType type, BiFunction<ItemCopy, Dialect, Object> value) {
        stored.computeIfAbsent(part, any -> new ArrayList<>()).add(new Stored(name, type, value));
    }

    private void index(Part part, String... names) {
        indexes.computeIfAbsent(part, any -> new ArrayList<>()).add(List.of(names));
    }

    private static boolean isCut(String page) {
        return page.getBytes(StandardCharsets.UTF_8).length > SqlType.PAGE_BYTES;
    }

    IndexRows rows(Collection<ItemCopy> items, Dialect dialect) {
        IndexRows rows = new IndexRows();
        for (ItemCopy item : items) {
            stored.forEach((part, columns) -> rows.of(part).put(item.id, row(item, part, dialect)));
        }
        return rows;
    }

    private List<Object> row(ItemCopy item, Part part, Dialect dialect) {
        List<Object> row = new ArrayList<>();
        boolean keyCut = false;
        for (Stored column : stored.get(part)) {
            Object value = column.value().apply(item, dialect);
            if (column.type() == SqlType.NATURAL && value instanceof byte[] key && key.length > SqlType.KEY_BYTES) {
                value = Arrays.copyOf(key, SqlType.KEY_BYTES);
                keyCut = true;
            }
            row.add(value);
        }
        if (part == Part.TEXTS) {
            row.set(row.size() - 1, isCut(item.page) ? PAGE_CUT : keyCut ? NATURAL_KEY_CUT : 0);
        }
        return row;
    }

    /** Whether a row of {@code xwikiobjects} is an item, given that its page exists. */
    Sql isItem(Sql page, Sql object, Dialect dialect) {
        return Sql.all(dialect.in(Sql.of("{}.xwo_classname", object), List.of(layout.className())),
            dialect.in(page, layout.templates()).negate());
    }

    public IndexLayout layout() {
        return layout;
    }

    List<Column> properties() {
        return layout.fields().stream().map(IndexLayout.Held::column).toList();
    }

    /** The texts of the page that are sorted or searched. */
    List<DocKey> docTexts() {
        return docTexts;
    }

    List<Stored> of(Part part) {
        return stored.get(part);
    }

    List<List<String>> indexes(Part part) {
        return indexes.get(part);
    }

    /** The name of the copy of a property, if it has one. */
    Optional<String> copy(Column column) {
        return column.isProperty() ? Optional.ofNullable(fields.get(column.name())) : Optional.empty();
    }

    Optional<Sorted> sorted(Column column, boolean natural) {
        return Optional.ofNullable(sorted.get(List.of(ItemCopy.keyOf(column), natural)));
    }

    List<Texts> texts() {
        return texts;
    }
}
