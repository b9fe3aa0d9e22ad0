package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.LinkedHashMap;
import java.util.Map;

import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.internal.write.Target;

/**
 * One item to store.
 *
 * @param envelope what goes beside {@code data} in the body: {@code doc}, {@code was} and so on
 */
public record Store(Target target, Map<String, Object> data, Map<String, Object> envelope, Preconditions conditions) {
    Map<String, Object> body() {
        Map<String, Object> body = new LinkedHashMap<>(envelope);
        body.put("data", data);
        return body;
    }

    Store with(Map<String, Object> otherData) {
        return new Store(target, otherData, envelope, conditions);
    }
}
