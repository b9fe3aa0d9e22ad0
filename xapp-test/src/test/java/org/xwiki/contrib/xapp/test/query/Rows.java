package org.xwiki.contrib.xapp.test.query;

import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Takes rows out of the database. */
final class Rows {
    private Rows() {
    }

    /** XWiki gives an object that it saves a row for every field, but older and migrated objects can lack some. */
    static void remove(App app, String field, List<String> pages) {
        if (!app.host().isXWiki()) {
            return;
        }
        String removed = app.host().superadmin().groovy("""
            def context = xcontext.context
            def rows = context.getWiki().hibernateStore.executeWrite(context) { session ->
              session.createQuery('select p from BaseProperty p, BaseObject o where p.id.id = o.id'
                  + ' and p.id.name = :field and o.className = :type and o.name in (:pages)')
                .setParameter('field', '%s').setParameter('type', '%s').setParameterList('pages', '%s'.split(','))
                .list().each { session.delete(it) }
            }
            print rows.size()""".formatted(field, app.xclass().name(), String.join(",", pages)));
        assertTrue(removed.matches("\\d+"), removed);
    }
}
