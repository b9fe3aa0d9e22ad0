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
 */
record WriteBody(Map<String, Object> values, Map<String, Object> was, String comment, boolean minor) {
    private static final Set<String> ENVELOPE_KEYS =
        Set.of("data", "doc", "was", "comment", "minor", "id", "new", "expanded");

    /** Reads flat data or an envelope. */
    static WriteBody parse(Map<String, ?> given) {
        if (given == null) {
            throw Errors.badRequest("There is nothing to store: expected a map of fields");
        }
        Map<String, Object> body = Values.textKeys(given);
        if (Stream.of("data", "doc", "was").noneMatch(key -> body.get(key) instanceof Map)) {
            return new WriteBody(body, Map.of(), "", false);
        }
        body.keySet().stream().filter(key -> !ENVELOPE_KEYS.contains(key)).findFirst().ifPresent(key -> {
            throw Errors.badRequest("Unknown key " + Errors.quote(key)
                + ": beside data, doc or was, the fields go inside data");
        });
        Options envelope = new Options(body, ENVELOPE_KEYS.toArray(String[]::new));
        return new WriteBody(flatten(envelope.map("data"), envelope.map("doc")), envelope.map("was"),
            StringUtils.defaultString(envelope.text("comment")), envelope.flag("minor"));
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
