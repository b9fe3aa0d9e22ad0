package org.xwiki.contrib.xapp;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

import org.xwiki.stability.Unstable;

/**
 * An immutable query, for any app and any thread. Each method that takes an argument gives a copy with that part
 * replaced. The parts are the options of {@link Application#getItems}, under the same names.
 *
 * <pre>{@code
 * ItemList films = app.find(ItemQuery.where(field("genre").eq("drama").and(field("budget").gte(5)))
 *     .orderBy(desc("releaseDate")).limit(20));
 * }</pre>
 *
 * A call refuses a part that it has no use for, as {@code find} does {@link #groupBy}.
 *
 * @since 1.1
 */
@Unstable
public final class ItemQuery {
    private static final ItemQuery ALL = new ItemQuery(Map.of());

    /** By the name of the option; one that is not set has no entry. */
    private final Map<String, Object> parts;

    private ItemQuery(Map<String, Object> parts) {
        this.parts = parts;
    }

    /** Every item that the caller may view. */
    public static ItemQuery all() {
        return ALL;
    }

    /** The items that match, among those that the caller may view. */
    public static ItemQuery where(Filter filter) {
        return ALL.filter(filter);
    }

    /**
     * Starts a condition.
     *
     * @param name a field, a key such as {@code doc.title}, a path such as {@code director.name} or a reverse relation
     *     such as {@code director@Movies}, with a suffix such as {@code :day} if need be
     */
    public static QueryField field(String name) {
        return new QueryField(name);
    }

    /** A value that is worked out when the query runs: {@code @me}, {@code @now} or {@code @today - 7 days}. */
    public static Filter.Expression expr(String text) {
        return new Filter.Expression(Objects.requireNonNull(text, "The expression is null"));
    }

    /** Sorts by a key, the least first. */
    public static Sort asc(String key) {
        return new Sort(key, false);
    }

    /** Sorts by a key, the greatest first. */
    public static Sort desc(String key) {
        return new Sort(key, true);
    }

    /** Replaces the filter. To narrow it, pass {@code query.filter().and(other)}. */
    public ItemQuery filter(Filter filter) {
        return with("query", Objects.requireNonNull(filter, "The filter is null"));
    }

    /** The filter; {@link Filter#EVERYTHING} unless one is set. */
    public Filter filter() {
        return (Filter) parts.getOrDefault("query", Filter.EVERYTHING);
    }

    /** Words that must each occur in the title or in some text field; null for none. */
    public ItemQuery search(String words) {
        return with("search", words);
    }

    /** The words to search for, or "". */
    public String search() {
        return (String) parts.getOrDefault("search", "");
    }

    /** Has the search, {@code contains}, {@code startsWith} and {@code endsWith} ignore accents as well as case. */
    public ItemQuery ignoreAccents(boolean ignore) {
        return flag("ignoreAccents", ignore);
    }

    /** Whether accents are ignored. */
    public boolean ignoresAccents() {
        return parts.containsKey("ignoreAccents");
    }

    /** Keeps only the items on pages below an item's id, or below {@code @} and a page reference; null for all. */
    public ItemQuery under(String place) {
        return with("under", place);
    }

    /** What the items must lie below, or null. */
    public String under() {
        return (String) parts.get("under");
    }

    /** Sorts by each key in turn, and then by page. */
    public ItemQuery orderBy(Sort... keys) {
        return with("order", keys.length == 0 ? null : List.of(keys));
    }

    /** The sort keys, in turn. */
    public List<Sort> order() {
        return list("order", Sort.class);
    }

    /** The most items or rows to give. Without it a list has 50, and an aggregate all of its rows. */
    public ItemQuery limit(int most) {
        return with("limit", notNegative(most, "limit"));
    }

    /** The limit, if one is set. */
    public OptionalInt limit() {
        return parts.get("limit") instanceof Integer most ? OptionalInt.of(most) : OptionalInt.empty();
    }

    /** Skips some items. Prefer {@link #after(String)}, which does not slow down with depth. */
    public ItemQuery offset(int skipped) {
        return with("offset", notNegative(skipped, "offset") == 0 ? null : skipped);
    }

    /** How many items are skipped. */
    public int offset() {
        return (Integer) parts.getOrDefault("offset", 0);
    }

    /** Goes on from the {@link ItemList#getNext} of the same query; null starts at the first item. */
    public ItemQuery after(String cursor) {
        return with("after", cursor == null || cursor.isEmpty() ? null : cursor);
    }

    /** The cursor, or null. */
    public String after() {
        return (String) parts.get("after");
    }

    /** Has all the matches counted, for {@link ItemList#getTotal}. */
    public ItemQuery total(boolean counted) {
        return flag("total", counted);
    }

    /** Whether the matches are counted. */
    public boolean hasTotal() {
        return parts.containsKey("total");
    }

    /** Returns only these fields, and {@code doc.content} if it is among them. Without it all the fields come. */
    public ItemQuery properties(String... names) {
        return with("properties", List.of(names));
    }

    /** The names of the fields to return, if they were chosen. */
    public Optional<List<String>> chosenProperties() {
        return parts.containsKey("properties") ? Optional.of(list("properties", String.class)) : Optional.empty();
    }

    /** Brings along what these references, paths or reverse relations lead to; see {@link Item#getTargets}. */
    public ItemQuery expand(String... relations) {
        return names("expand", relations);
    }

    /** The relations to expand. */
    public List<String> expanded() {
        return list("expand", String.class);
    }

    /** Adds the labels of list and reference fields: to {@code doc.labels}, or to an aggregate's rows. */
    public ItemQuery labels(boolean labelled) {
        return flag("labels", labelled);
    }

    /** Whether labels are added. */
    public boolean hasLabels() {
        return parts.containsKey("labels");
    }

    /** Adds these text fields, {@code doc.title} or {@code doc.content} to {@code doc.rendered}, as HTML. */
    public ItemQuery rendered(String... names) {
        return names("rendered", names);
    }

    /** The names of what is rendered. */
    public List<String> renderedNames() {
        return list("rendered", String.class);
    }

    /** Gives an aggregate a row for each combination of these values; each is named as in {@link #field}. */
    public ItemQuery groupBy(String... terms) {
        return names("groupBy", terms);
    }

    /** What an aggregate groups by. */
    public List<String> groups() {
        return list("groupBy", String.class);
    }

    /** The names of the options that are set, such as {@code query} and {@code order}. */
    public Set<String> optionNames() {
        return Collections.unmodifiableSet(parts.keySet());
    }

    private ItemQuery flag(String option, boolean on) {
        return with(option, on ? Boolean.TRUE : null);
    }

    private ItemQuery names(String option, String... names) {
        return with(option, names.length == 0 ? null : List.of(names));
    }

    private ItemQuery with(String option, Object value) {
        Map<String, Object> copy = new TreeMap<>(parts);
        copy.compute(option, (name, former) -> value);
        return new ItemQuery(copy);
    }

    private <T> List<T> list(String option, Class<T> type) {
        return ((List<?>) parts.getOrDefault(option, List.of())).stream().map(type::cast).toList();
    }

    private static int notNegative(int number, String option) {
        if (number < 0) {
            throw new XAppException(ErrorCode.BAD_REQUEST, "The " + option + " cannot be negative, got " + number);
        }
        return number;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ItemQuery query && parts.equals(query.parts);
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    @Override
    public String toString() {
        return "ItemQuery" + parts;
    }
}
