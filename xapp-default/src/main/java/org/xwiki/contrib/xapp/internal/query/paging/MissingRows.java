package org.xwiki.contrib.xapp.internal.query.paging;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemCondition;
import org.xwiki.contrib.xapp.internal.query.sql.ItemSource;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.PlannerHints;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Knows whether an app's objects have the rows that XWiki normally writes with them. No index lists a missing row, so
 * finding out means reading every object: that is done once, and afterwards only for the pages that changed. Ask from
 * outside any transaction, whose snapshot could be older than a change.
 */
@Component(roles = MissingRows.class)
@Singleton
public class MissingRows {
    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    /** By wiki and class, then by what was asked. */
    private final Map<List<String>, Map<Object, Finding>> findings = new ConcurrentHashMap<>();

    /** What leaves out the objects whose page exists only as a translation, as an import can leave. */
    public ItemCondition onPages(App app) {
        ItemCondition hasPage = table -> Sql.of("exists (select 1 from xwikidoc d where {} and d.xwd_translation = 0)",
            table.dialect().same(Sql.of("d.xwd_fullname"), table.page()));
        return app.isPages() || all(app, "page", hasPage) ? ItemCondition.ALWAYS : hasPage;
    }

    /** Whether each object has a row for a field, be it an empty one. */
    boolean allHaveRow(App app, Column column) {
        return all(app, List.of(column.name(), column.storage()), table -> table.test(column, stored -> Sql.TRUE));
    }

    private boolean all(App app, Object question, ItemCondition hasRow) {
        return findings.computeIfAbsent(List.of(wiki.id(), app.className()), key -> new ConcurrentHashMap<>())
            .computeIfAbsent(List.of(question, app.templateNames()), key -> new Finding()).all(app, hasRow);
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

        /** A page with an object that lacks the row, or null. */
        private String example;

        /** False once there are too many pages to list in a statement. */
        boolean note(String page) {
            synchronized (changed) {
                changed.add(page);
                return changed.size() < Sql.LONGEST_LIST;
            }
        }

        synchronized boolean all(App app, ItemCondition hasRow) {
            Set<String> pages;
            synchronized (changed) {
                pages = Set.copyOf(changed);
                changed.clear();
            }
            boolean stale = !checked || (example == null ? !pages.isEmpty() : pages.contains(example));
            if (stale) {
                ItemTable table = Statement.on(app, ItemSource.OBJECTS);
                Sql among = checked && example == null ? table.dialect().in(table.page(), pages) : Sql.TRUE;
                checked = false;
                // With a limit instead of min, the database would expect an early match and look up each object.
                example = (String) PlannerHints.search(database, table.from()
                    .select(Sql.of("min({})", table.page()), Sql.all(among, hasRow.on(table).negate()))).get(0)[0];
                checked = true;
            }
            return example == null;
        }
    }
}
