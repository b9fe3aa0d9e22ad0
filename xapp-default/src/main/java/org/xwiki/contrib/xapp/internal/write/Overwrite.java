package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageObject;

/**
 * What one of our saves did to another writer's, made from the same base an instant earlier. XWiki writes whole
 * objects, so ours put back old values in fields that only they had changed.
 */
final class Overwrite {
    private final PageChange ours;

    private final Page theirs;

    private final Page now;

    private final List<String> contested = new ArrayList<>();

    private final Map<PageProperty, Object> lostParts = new HashMap<>();

    private final List<ObjectChange> lostObjects = new ArrayList<>();

    Overwrite(PageChange ours, Page theirs, Page now) {
        this.ours = ours;
        this.theirs = theirs;
        this.now = now;
        comparePart(PageProperty.TITLE, ours.title());
        comparePart(PageProperty.CONTENT, ours.content());
        comparePart(PageProperty.HIDDEN, ours.hidden());
        theirs.objects().forEach(this::compareObject);
        ours.base().objects().stream().filter(old -> twin(theirs, old).isEmpty()).forEach(this::compareRemoved);
    }

    /** The fields that both changed; they keep our value. */
    List<String> contested() {
        return contested;
    }

    boolean lostAnything() {
        return !lostParts.isEmpty() || !lostObjects.isEmpty();
    }

    /** The version that gives the other writer their changes back. */
    PageChange repair(Authorship authorship) {
        return new PageChange(ours.page(), now, null, (String) lostParts.get(PageProperty.TITLE),
            (String) lostParts.get(PageProperty.CONTENT), (Boolean) lostParts.get(PageProperty.HIDDEN), lostObjects,
            authorship);
    }

    private void comparePart(PageProperty part, Object ourValue) {
        Object old = part.of(ours.base().info());
        if (old.equals(part.of(theirs.info()))) {
            return;
        }
        if (ourValue != null) {
            contested.add("doc." + part.key());
        } else if (old.equals(part.of(now.info()))) {
            lostParts.put(part, part.of(theirs.info()));
        }
    }

    private void compareObject(PageObject object) {
        Map<String, Object> old = twin(ours.base(), object).map(PageObject::values).orElse(Map.of());
        Map<String, Object> present = twin(now, object).map(PageObject::values).orElse(old);
        ObjectChange ourChange = ourChange(object);
        Map<String, Object> lost = new HashMap<>();
        object.values().forEach((field, value) -> {
            if (same(value, old.get(field))) {
                return;
            }
            if (ourChange != null && (ourChange.values() == null || ourChange.values().containsKey(field))) {
                contested.add(field);
            } else if (same(present.get(field), old.get(field))) {
                lost.put(field, value);
            }
        });
        if (!lost.isEmpty()) {
            lostObjects.add(new ObjectChange(object.className(), object.number(), lost));
        }
    }

    private void compareRemoved(PageObject old) {
        ObjectChange ourChange = ourChange(old);
        if (ourChange != null && ourChange.values() != null) {
            contested.addAll(ourChange.values().keySet());
        } else if (twin(now, old).isPresent()) {
            lostObjects.add(new ObjectChange(old.className(), old.number(), null));
        }
    }

    private ObjectChange ourChange(PageObject object) {
        return ours.objects().stream()
            .filter(each -> each.className().equals(object.className()) && each.number() == object.number())
            .findFirst().orElse(null);
    }

    private static Optional<PageObject> twin(Page page, PageObject object) {
        return page.object(object.className(), object.number());
    }

    /** The history and the database give the same value in different classes. */
    private static boolean same(Object one, Object other) {
        return Objects.equals(comparable(one), comparable(other));
    }

    private static Object comparable(Object value) {
        if (value instanceof Date date) {
            return date.getTime();
        }
        return "".equals(value) || value instanceof List<?> list && list.isEmpty() ? null : value;
    }
}
