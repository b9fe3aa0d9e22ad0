package org.xwiki.contrib.xapp.internal.app;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * The templates that a wiki's classes have by name: FooTemplate and FooClassTemplate beside FooClass.
 *
 * @param pages all of them, existing or not
 * @param byClass by the name of a class, those that hold an object of it
 */
record ClassTemplates(Set<PageRef> pages, Map<String, Set<PageRef>> byClass) {
    static final String SUFFIX = "Template";

    static ClassTemplates of(List<PageRef> classPages, Database database) {
        Set<PageRef> pages = classPages.stream().flatMap(page -> Layouts.companions(page, SUFFIX).stream())
            .collect(Collectors.toUnmodifiableSet());
        Map<String, Set<PageRef>> byClass = new HashMap<>();
        Sql.of("select xwo_classname, xwo_name from xwikiobjects where {}",
            Dialect.of(database).in(Sql.of("xwo_name"), pages.stream().map(PageRef::toString).toList()))
            .forEach(database, row -> byClass.computeIfAbsent((String) row[0], name -> new HashSet<>())
                .add(PageRef.parse((String) row[1])));
        return new ClassTemplates(pages, byClass);
    }

    Set<PageRef> holding(PageRef classPage) {
        return byClass.getOrDefault(classPage.toString(), Set.of());
    }
}
