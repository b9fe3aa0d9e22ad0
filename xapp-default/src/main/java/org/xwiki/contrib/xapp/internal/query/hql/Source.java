package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.List;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Every item of an app, whoever asks. In statements its page is {@code doc} and its object {@code obj}. */
public record Source(App app) {
    private static final Hql PAGE = Hql.of("doc.fullName");

    public Dialect dialect() {
        return new Dialect(app.context().database());
    }

    /** What tells one row from another. */
    public Hql id() {
        return Hql.of(app.isPages() ? "doc.id" : "obj.id");
    }

    public Hql page() {
        return PAGE;
    }

    public Hql number() {
        // A constant would be read as the number of a column in "order by".
        return Hql.of(app.isPages() ? "doc.translation" : "obj.number");
    }

    public Hql select(Hql columns, Hql joins, Hql condition) {
        if (app.isPages()) {
            return Hql.of("select {} from XWikiDocument doc {} where doc.translation = 0 and {}", columns, joins,
                condition);
        }
        Dialect dialect = dialect();
        // Sorted, so that the statement is always the same.
        List<String> templates = app.templates().stream().map(PageRef::toString).sorted().toList();
        return Hql.of("select {} from BaseObject obj join XWikiDocument doc on {} and doc.translation = 0 {} where {}",
            columns, dialect.same(PAGE, Hql.of("obj.name")), joins,
            Hql.all(dialect.in(Hql.of("obj.className"), List.of(app.className())),
                dialect.in(Hql.of("obj.name"), templates).negate(), condition));
    }
}
