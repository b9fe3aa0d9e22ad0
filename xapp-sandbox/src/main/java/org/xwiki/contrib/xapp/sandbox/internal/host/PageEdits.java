package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** Makes the version of a page that a change describes, without saving it. */
record PageEdits(PageStore store) {
    /** @param before null for a new page */
    StoredPage apply(StoredPage before, PageChange change) {
        Body start = before != null ? before.body() : Optional.ofNullable(change.template()).flatMap(store::find)
            .map(template -> template.body().asTemplate()).orElse(Body.EMPTY);
        Body body = new Body(Objects.requireNonNullElse(change.title(), start.title()),
            Objects.requireNonNullElse(change.content(), start.content()),
            Objects.requireNonNullElse(change.syntax(), start.syntax()), start.parent(),
            Objects.requireNonNullElse(change.hidden(), start.hidden()), start.enforceRequiredRights(),
            fields(start.fields(), change.fields()), start.customMapped(), objects(start.objects(), change.objects()),
            start.attachments());
        if (before == null) {
            return new StoredPage(change.page().toString(), "", "en", body, Revision.first(change.authorship()));
        }
        boolean textChanged = !body.title().equals(start.title()) || !body.content().equals(start.content());
        return before.with(body, before.revision().next(change.authorship(), textChanged));
    }

    private static List<ClassField> fields(List<ClassField> start, List<PropertyDef> changed) {
        Map<String, ClassField> fields = new LinkedHashMap<>();
        start.forEach(field -> fields.put(field.name(), field));
        changed.forEach(field -> fields.put(field.name(), new ClassField(field.name(), field.xwikiType(),
            field.settings())));
        return List.copyOf(fields.values());
    }

    /** The sandbox has no pages for the classes of App Within Minutes, so a new app's objects go by their values. */
    private static Property untyped(Object value) {
        return new Property(value instanceof Integer ? Storage.INTEGER
            : value instanceof List ? Storage.DB_LIST : Storage.STRING, value);
    }

    private List<StoredObject> objects(List<StoredObject> start, List<ObjectChange> changes) {
        List<StoredObject> objects = new ArrayList<>(start);
        for (ObjectChange change : changes) {
            Optional<StoredObject> old = objects.stream()
                .filter(each -> each.number() == change.number() && each.className().equals(change.className()))
                .findFirst();
            old.ifPresent(objects::remove);
            if (change.values() != null) {
                List<ClassField> fields = store.fields(change.className());
                Map<String, Property> properties = new LinkedHashMap<>();
                old.ifPresent(object -> properties.putAll(object.properties()));
                if (fields.isEmpty()) {
                    change.values().forEach((name, value) -> properties.put(name, untyped(value)));
                }
                for (ClassField field : fields) {
                    if (change.values().containsKey(field.name()) && field.storage() != Storage.NONE) {
                        properties.put(field.name(), new Property(field.storage(), change.values().get(field.name())));
                    }
                }
                objects.add(new StoredObject(change.className(), change.number(), properties,
                    old.map(StoredObject::guid).orElse(change.guid())).completed(fields));
            }
        }
        objects.sort(Comparator.comparing(StoredObject::className).thenComparingInt(StoredObject::number));
        return objects;
    }
}
