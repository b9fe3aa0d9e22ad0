package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.Map;

import org.xwiki.cache.Cache;
import org.xwiki.cache.CacheFactory;
import org.xwiki.cache.config.CacheConfiguration;
import org.xwiki.cache.eviction.EntryEvictionConfiguration;
import org.xwiki.cache.eviction.LRUEvictionConfiguration;
import org.xwiki.cache.util.AbstractCache;

import com.github.benmanes.caffeine.cache.Caffeine;

/** Bounded caches for XWiki's components, in place of Infinispan, which is slow to start. They send no events. */
final class Caches implements CacheFactory {
    @Override
    public <T> Cache<T> newCache(CacheConfiguration configuration) {
        int size = configuration.get(EntryEvictionConfiguration.CONFIGURATIONID) instanceof LRUEvictionConfiguration lru
            && lru.getMaxEntries() > 0 ? lru.getMaxEntries() : 10_000;
        Map<String, T> entries = Caffeine.newBuilder().maximumSize(size).<String, T>build().asMap();
        return new AbstractCache<>(configuration) {
            @Override
            public void set(String key, T value) {
                entries.compute(key, (same, old) -> value);
            }

            @Override
            public T get(String key) {
                return entries.get(key);
            }

            @Override
            public void remove(String key) {
                entries.remove(key);
            }

            @Override
            public void removeAll() {
                entries.clear();
            }
        };
    }
}
