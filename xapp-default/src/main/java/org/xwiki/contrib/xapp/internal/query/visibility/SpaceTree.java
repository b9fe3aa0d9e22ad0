package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;

/** The wiki or a space, with the spaces below it where the answer is the opposite. */
final class SpaceTree {
    private final List<String> space;
    private final boolean allowed;
    private final List<SpaceTree> opposites = new ArrayList<>();

    SpaceTree(List<String> space, boolean allowed) {
        this.space = space;
        this.allowed = allowed;
    }

    /** Records the answer for a space below this one. Parents come before their children. */
    void add(List<String> below, boolean answer) {
        for (SpaceTree opposite : opposites) {
            if (below.size() > opposite.space.size()
                && below.subList(0, opposite.space.size()).equals(opposite.space)) {
                opposite.add(below, answer);
                return;
            }
        }
        if (answer != allowed) {
            opposites.add(new SpaceTree(below, answer));
        }
    }

    /** Whether a page of this tree lies where viewing is allowed. */
    Sql allows(ItemTable table) {
        return allowed ? differs(table).negate() : differs(table);
    }

    private Sql differs(ItemTable table) {
        return Sql.any(opposites.stream().map(opposite -> Sql.all(table.dialect().within(table.page(), opposite.space),
            opposite.differs(table).negate())).toList());
    }
}
