package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.query.hql.Column;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Planning;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Knows whether an app's objects have the rows that XWiki normally writes with them. No index lists a missing row, so
 * finding out means reading every object: that is done once, and afterwards only for the pages that changed. Ask from
 * outside any transaction, whose snapshot could be older than a change.
 */
@Component(roles = Gaps.class)
@Singleton
public class Gaps {
    private static final Hql ROW = Hql.of("p");

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    /** By wiki and class, then by what was asked. */
    private final Map<List<String>, Map<Object, Finding>> findings = new ConcurrentHashMap<>();

    /** What leaves out the objects whose page exists only as a translation, as an import can leave. */
    public Hql onPages(Source source) {
        boolean all = source.app().isPages() || none(source, "page", Hql.of(
            "not exists (select 1 from XWikiDocument d where {} and d.translation = 0)",
            source.dialect().same(Hql.of("d.fullName"), source.page())));
        return all ? Hql.TRUE : Hql.of("doc.translation = 0");
    }

    /** Whether each object has a row for a field, be it an empty one. */
    boolean allHaveRow(Source source, Column column) {
        return none(source, List.of(column.name(), column.storage()),
            Hql.of("not exists (select 1 from {} p where {})", column.entity(), column.belongs(ROW)));
    }

    private boolean none(Source source, Object question, Hql gap) {
        return findings.computeIfAbsent(List.of(wiki.id(), source.app().className()), key -> new ConcurrentHashMap<>())
            .computeIfAbsent(List.of(question, source.app().templateNames()), key -> new Finding()).none(source, gap);
    }

    public void onChange(PageChangedEvent change) {
        if (change.definesClass()) {
            findings.keySet().removeIf(key -> key.get(0).equals(change.wiki()));
            return;
        }
        for (String className : change.objectClasses()) {
            Map<Object, Finding> ofClass = findings.get(List.of(change.wiki(), className));
            if (ofClass != null) {
                ofClass.values().removeIf(finding -> !finding.note(change.page().toString()));
            }
        }
    }

    private final class Finding {
        /** With a lock of its own, so that no save waits for a statement. */
        private final Set<String> changed = new HashSet<>();

        private boolean checked;

        /** A page with the gap, or null. */
        private String example;

        /** False once there are too many pages to list in a statement. */
        boolean note(String page) {
            synchronized (changed) {
                changed.add(page);
                return changed.size() < Hql.LONGEST_LIST;
            }
        }

        synchronized boolean none(Source source, Hql gap) {
            Set<String> pages;
            synchronized (changed) {
                pages = Set.copyOf(changed);
                changed.clear();
            }
            boolean stale = !checked || (example == null ? !pages.isEmpty() : pages.contains(example));
            if (stale) {
                Hql among = checked && example == null ? Hql.in(source.page(), pages) : Hql.TRUE;
                checked = false;
                // With a limit instead of min, the database would expect an early match and look up each object.
                example = (String) Planning.SEARCH.run(database, source.dialect(), () -> source
                    .select(Hql.of("min({})", source.page()), Hql.NOTHING, Hql.all(among, gap)).rows(database))
                    .get(0)[0];
                checked = true;
            }
            return example == null;
        }
    }
}
