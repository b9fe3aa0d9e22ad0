package org.xwiki.contrib.xapp.internal.query.relation;

import org.xwiki.contrib.xapp.internal.app.App;

/**
 * A relation, followed from the reference to its targets or, in reverse, from a target to the items that point to it.
 *
 * @param name as an item's {@code expanded} has it: {@code director} or {@code director@Movies}
 */
public record Step(String name, Relation relation, boolean reverse) {
    /** Null if the relation is closed. */
    public App leadsTo() {
        return reverse ? relation.source() : relation.target();
    }

    public boolean leadsToMany() {
        return reverse || relation.field().isMultiple();
    }

    /** Whether the keys of one item can lead to the same item twice. */
    boolean mayRepeat() {
        return relation.field().isMultiple() || relation.key().multiple();
    }
}
