package org.xwiki.contrib.xapp.internal.write;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Origins;

/**
 * What a caller asks to store. The page's own fields are among the others, as {@code doc.title} and so on.
 *
 * @param was the values that the caller last saw
 * @param add what to add to the values that are stored, as {@code remove} is what to take from them
 * @param under the item or page that the id names a page below; null for the app's own space
 * @param keepRights whether to refuse a store after which the page's scripts would have fewer rights
 * @param once what makes the creation happen only once, or null
 */
record WriteBody(Map<String, Object> values, Map<String, Object> was, Map<String, Object> add,
    Map<String, Object> remove, String under, String comment, boolean minor, boolean keepRights, IdempotencyKey once) {
    private static final Set<String> ENVELOPE_KEYS = Set.of("data", "doc", "was", "add", "remove", "under", "comment",
        "minor", "keepRights", "id", "new", "expanded");

    WriteBody(Map<String, Object> values, Map<String, Object> was, String comment, boolean minor) {
        this(values, was, Map.of(), Map.of(), null, comment, minor, false, null);
    }

    WriteBody with(IdempotencyKey key) {
        return new WriteBody(values, was, add, remove, under, comment, minor, keepRights, key);
    }

    /** Reads flat data or an envelope. */
    static WriteBody parse(Map<String, ?> given) {
        if (given == null) {
            throw Errors.badRequest("There is nothing to store: expected a map of fields");
        }
        Map<String, Object> body = Values.textKeys(given);
        if (Stream.of("data", "doc", "was", "add", "remove").noneMatch(key -> body.get(key) instanceof Map)) {
            return new WriteBody(body, Map.of(), "", false);
        }
        body.keySet().stream().filter(key -> !ENVELOPE_KEYS.contains(key)).findFirst().ifPresent(key -> {
            throw Errors.badRequest("Unknown key " + Errors.quote(key)
                + ": beside data, doc, was, add or remove, the fields go inside data");
        });
        Options envelope = new Options(body, ENVELOPE_KEYS.toArray(String[]::new));
        return new WriteBody(flatten(envelope.map("data"), envelope.map("doc")), envelope.map("was"),
            envelope.map("add"), envelope.map("remove"), envelope.text("under"),
            StringUtils.defaultString(envelope.text("comment")), envelope.flag("minor"), envelope.flag("keepRights"),
            null);
    }

    /** What was changed in an item since it was read. */
    static WriteBody of(DefaultItem item) {
        Map<String, Object> values = flatten(item.getData(), item.getDoc());
        Map<String, Object> read = flatten(Origins.of(item).data(), Origins.of(item).doc());
        values.entrySet().removeIf(each -> read.containsKey(each.getKey())
            && Objects.equals(each.getValue(), read.get(each.getKey())));
        Map<String, Object> was = new LinkedHashMap<>(item.isNew() ? Map.of() : read);
        was.keySet().retainAll(values.keySet());
        return new WriteBody(values, was, "", false);
    }

    /** A {@code doc.title} among the data wins, since {@code doc} may only hold the title as it was read. */
    private static Map<String, Object> flatten(Map<String, Object> data, Map<String, Object> doc) {
        Map<String, Object> values = Values.textKeys(data);
        Values.textKeys(doc).forEach((key, value) -> {
            if (!DocKey.isReadOnly(key) && !values.containsKey(DocKey.PREFIX + key)) {
                values.put(DocKey.PREFIX + key, value);
            }
        });
        return values;
    }
}
