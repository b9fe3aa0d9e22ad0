package org.xwiki.contrib.xapp.internal.definition;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/**
 * An app as a patch of its definition would leave it, before anything is saved.
 *
 * @param changed the fields of the class that are new or differ
 * @param defaults for each field whose default changes, what its template should store
 */
record Proposal(App app, List<PropertyDef> changed, Map<String, Object> defaults) {
    /**
     * The definition's JSON.
     *
     * @param withTemplate whether the {@link #defaults} go to a template, where XWiki's form finds them too
     */
    String json(boolean withTemplate) {
        Map<String, Object> fields = Patches.mapOrEmpty(app.definition().stored().get("fields"));
        for (String name : withTemplate ? defaults.keySet() : Set.<String>of()) {
            if (!(app.definition().of(app.field(name)).initial() instanceof Filter.Expression)) {
                fields.computeIfPresent(name,
                    (same, keys) -> Patches.apply(keys, Collections.singletonMap("default", null)));
            }
        }
        fields.values().removeIf(Map.of()::equals);
        Map<String, Object> stored = new LinkedHashMap<>(app.definition().stored());
        stored.compute("fields", (key, old) -> fields.isEmpty() ? null : fields);
        return Json.pretty(stored);
    }
}
