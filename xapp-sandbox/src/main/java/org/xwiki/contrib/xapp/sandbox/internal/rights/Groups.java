package org.xwiki.contrib.xapp.sandbox.internal.rights;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;

/** Who is in which group, directly or through other groups. */
final class Groups {
    private static final String CLASS = Names.GROUP_CLASS;

    /** One entry: the groups of each member. The cache keeps a reading from outliving a change. */
    private final LoadingCache<String, Map<String, Set<String>>> memberships;

    Groups(PageStore store, Database database) {
        memberships = Caffeine.newBuilder().build(className -> read(database));
        store.onChange(event -> {
            if (event.objectClasses().contains(CLASS)) {
                memberships.invalidate(CLASS);
            }
        });
    }

    Set<String> of(String user) {
        Set<String> groups = new HashSet<>();
        if (!Access.GUEST.equals(user)) {
            collect(user, memberships.get(CLASS), groups);
        }
        return groups;
    }

    private static void collect(String member, Map<String, Set<String>> direct, Set<String> groups) {
        for (String group : direct.getOrDefault(member, Set.of())) {
            if (groups.add(group)) {
                collect(group, direct, groups);
            }
        }
    }

    private static Map<String, Set<String>> read(Database database) {
        Map<String, Set<String>> direct = new HashMap<>();
        for (Object[] row : database.query("select p.value, obj.name from BaseObject obj, StringProperty p where "
            + "obj.className = :name and p.id.id = obj.id and p.id.name = 'member'", Map.of("name", CLASS), 0, 0)) {
            direct.computeIfAbsent(Names.user((String) row[0]), member -> new HashSet<>()).add((String) row[1]);
        }
        return direct;
    }
}
