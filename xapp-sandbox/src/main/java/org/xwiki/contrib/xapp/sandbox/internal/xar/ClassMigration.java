package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.Changes;

/** Brings existing objects in line with a class that gained a field or changed a field's storage, as XWiki does. */
public record ClassMigration(String className, List<ClassField> before, List<ClassField> after) {
    /** @param loaded the pages that came with the class, which stay as their files have them */
    public void run(Changes changes, Set<Long> loaded) {
        for (ClassField field : after) {
            boolean same = before.stream()
                .anyMatch(old -> old.name().equals(field.name()) && old.storage() == field.storage());
            if (!same && field.storage() != Storage.NONE) {
                changes.pagesWith(className).stream().filter(id -> !loaded.contains(id))
                    .forEach(id -> migrate(changes, changes.current(id).orElseThrow(), field));
            }
        }
    }

    private void migrate(Changes changes, StoredPage page, ClassField field) {
        List<StoredObject> objects = page.body().objects().stream()
            .map(object -> object.className().equals(className) ? migrate(object, field) : object).toList();
        if (!objects.equals(page.body().objects())) {
            Revision last = page.revision();
            Authorship by = new Authorship(last.author(), last.effectiveAuthor(), List.of(),
                "The field " + field.name() + " of " + className + " changed", false);
            changes.save(page, page.with(page.body().withObjects(objects), last.next(by, false)));
        }
    }

    private static StoredObject migrate(StoredObject object, ClassField field) {
        Map<String, Property> properties = new LinkedHashMap<>(object.properties());
        properties.compute(field.name(),
            (name, old) -> old == null ? new Property(field.storage(), null) : convert(old, field.storage()));
        return new StoredObject(object.className(), object.number(), properties, object.guid());
    }

    /** A value that is unset, or that means nothing in the new type, stays in its former table. */
    private static Property convert(Property old, Storage storage) {
        Object value = old.value();
        boolean toList = storage == Storage.STRING_LIST || storage == Storage.DB_LIST;
        if (value instanceof List<?> members && !toList) {
            value = members.isEmpty() ? null : members.get(0);
        } else if (value != null && toList && !(value instanceof List)) {
            value = List.of(value);
        } else if (value instanceof Number number && storage == Storage.INTEGER) {
            value = number.intValue();
        } else if (value instanceof Number number && storage == Storage.LONG) {
            value = number.longValue();
        }
        if (value == null || storage == Storage.DATE && !(value instanceof Date)) {
            return old;
        }
        try {
            return new Property(storage, "".equals(value) ? null : value);
        } catch (NumberFormatException e) {
            return old;
        }
    }
}
