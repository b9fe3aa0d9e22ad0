package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.List;

import org.xwiki.contrib.xapp.internal.app.App;

/** Every item of an app, whoever asks. In statements its page is {@code doc} and its object {@code obj}. */
public record Source(App app) {
    public Dialect dialect() {
        return new Dialect(app.context().database());
    }

    /** What tells one row from another. */
    public Hql id() {
        return Hql.of(app.isPages() ? "doc.id" : "obj.id");
    }

    public Hql page() {
        return Hql.of(app.isPages() ? "doc.fullName" : "obj.name");
    }

    public Hql number() {
        // A constant would be read as the number of a column in "order by".
        return Hql.of(app.isPages() ? "doc.translation" : "obj.number");
    }

    public Hql select(Hql columns, Hql joins, Hql condition) {
        if (app.isPages()) {
            return among(columns, joins, Hql.all(Hql.of("doc.translation = 0"), condition));
        }
        return among(columns, joins, Hql.all(dialect().in(Hql.of("obj.className"), List.of(app.className())),
            dialect().in(page(), app.templateNames()).negate(), condition));
    }

    /** Selects items that were found before, at most {@link Hql#LONGEST_LIST}. */
    public Hql select(Hql columns, List<Long> ids) {
        return among(columns, Hql.NOTHING, Hql.in(id(), ids));
    }

    private Hql among(Hql columns, Hql joins, Hql condition) {
        Hql items = Hql.of(app.isPages() ? "XWikiDocument doc" : "BaseObject obj");
        if (!app.isPages() && (columns.mentions("doc") || condition.mentions("doc"))) {
            items = Hql.of("{} join XWikiDocument doc on {} and doc.translation = 0", items,
                dialect().same(Hql.of("doc.fullName"), page()));
        }
        return Hql.of("select {} from {} {} where {}", columns, items, joins, condition);
    }
}
