package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Tells which of many pages exist, without loading any. No right is checked. */
@Component(roles = ExistingPages.class)
@Singleton
public class ExistingPages {
    @Inject
    private Database database;

    public Set<PageRef> among(Collection<PageRef> pages) {
        Set<PageRef> found = new HashSet<>();
        if (!pages.isEmpty()) {
            Sql.of("select xwd_fullname from xwikidoc where xwd_translation = 0 and {}",
                Dialect.of(database).in(Sql.of("xwd_fullname"), pages.stream().map(PageRef::toString).toList()))
                .forEach(database, row -> found.add(PageRef.parse((String) row[0])));
        }
        return found;
    }
}
