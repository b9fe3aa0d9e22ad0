package org.xwiki.contrib.xapp.internal.query.relation;

import java.util.List;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * How the keys of a reference field lead to items, for one caller. A key's target is the first item by page that has
 * it and that the caller may view.
 *
 * @param target null if the field's app is missing or closed to the caller, which must look the same
 * @param key the target's column that holds the keys
 * @param pages how the keys spell pages, or null if they are other values
 */
public record Relation(App source, ReferenceField field, App target, Column key, PageKeys pages) {
    public boolean isClosed() {
        return target == null;
    }

    /** Whether the field names pages and no class, so that a target can be an entry of any app. */
    public boolean leadsToAnyApp() {
        return pages != null && field.targetClass().isEmpty();
    }

    /** For a relation that {@link #leadsToAnyApp}. */
    public Relation to(App app) {
        return new Relation(source, field, app, key, pages);
    }

    /** Whether a statement can compare the keys, which are text, with the target's column. */
    public boolean canJoin() {
        return isClosed() || key.type() == ValueType.TEXT || key.type().isNumber() && !key.type().isFraction();
    }

    /** The keys of the field that stand for a target whose {@link #key} has this value. */
    public List<String> keysFor(String targetKey) {
        return pages == null ? List.of(targetKey) : pages.spellings(targetKey);
    }

    /** The value that a target's {@link #key} has if a key of the field stands for it. */
    public Optional<String> targetKey(String stored) {
        return pages == null ? Optional.of(stored) : pages.page(stored).map(PageRef::toString);
    }
}
