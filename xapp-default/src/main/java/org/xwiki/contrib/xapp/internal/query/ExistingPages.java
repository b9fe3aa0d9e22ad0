package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Tells which of many pages exist, without loading any. No right is checked. */
@Component(roles = ExistingPages.class)
@Singleton
public class ExistingPages {
    @Inject
    private Database database;

    public Set<PageRef> among(Collection<PageRef> pages) {
        List<String> names = pages.stream().map(PageRef::toString).distinct().toList();
        Set<PageRef> found = new HashSet<>();
        for (List<String> chunk : Hql.chunks(names)) {
            Hql.of("select doc.fullName from XWikiDocument doc where doc.translation = 0 and {}",
                Hql.in(Hql.of("doc.fullName"), chunk)).rows(database)
                .forEach(row -> found.add(PageRef.parse((String) row[0])));
        }
        return found;
    }
}
