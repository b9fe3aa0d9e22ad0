package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.internal.query.hql.Dialect;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.hql.Source;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** The wiki or a space, with the spaces below it where the answer is the opposite. */
final class Scope {
    private final List<String> space;
    private final boolean allowed;
    private final List<Scope> opposites = new ArrayList<>();

    Scope(List<String> space, boolean allowed) {
        this.space = space;
        this.allowed = allowed;
    }

    /** Records the answer for a space below this one. Parents come before their children. */
    void add(List<String> below, boolean answer) {
        for (Scope opposite : opposites) {
            if (below.size() > opposite.space.size()
                && below.subList(0, opposite.space.size()).equals(opposite.space)) {
                opposite.add(below, answer);
                return;
            }
        }
        if (answer != allowed) {
            opposites.add(new Scope(below, answer));
        }
    }

    /** Whether a page of this scope lies where viewing is allowed. */
    Hql allows(Source source) {
        return allowed ? differs(source).negate() : differs(source);
    }

    private Hql differs(Source source) {
        return Hql.any(opposites.stream().map(opposite -> Hql.all(
            holds(opposite.space, source.page(), source.dialect()), opposite.differs(source).negate())).toList());
    }

    /** Whether a page is anywhere below a space; no spaces mean the wiki. */
    static Hql holds(List<String> space, Hql page, Dialect dialect) {
        return space.isEmpty() ? Hql.TRUE : dialect.like(page, Dialect.escape(PageRef.join(space)) + ".%");
    }
}
