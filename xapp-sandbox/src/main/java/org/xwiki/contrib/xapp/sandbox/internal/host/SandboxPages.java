package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.Changes;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;
import org.xwiki.contrib.xapp.sandbox.internal.xar.ClassMigration;

/** Loads, saves and deletes pages. */
public record SandboxPages(PageStore store, Vetoes vetoes) implements Pages {
    @Override
    public boolean exists(PageRef page) {
        return store.find(page).isPresent();
    }

    @Override
    public Optional<Page> load(PageRef page) {
        return store.find(page).map(StoredPage::view);
    }

    @Override
    public Page save(PageChange change, Commit commit) {
        return store.write(changes -> {
            StoredPage before = base(changes, change.page(), change.base());
            StoredPage after = checked(before, change);
            changes.save(before, after);
            if (!change.fields().isEmpty()) {
                new ClassMigration(after.name(), before == null ? List.of() : before.body().fields(),
                    after.body().fields()).run(changes, Set.of(after.id()));
            }
            changes.complete(commit);
            return after.view();
        });
    }

    @Override
    public void checkSave(PageChange change) {
        checked(store.find(change.page()).orElse(null), change);
    }

    @Override
    public void delete(Page base, List<String> actors, Commit commit) {
        store.write(changes -> {
            vetoes.check(base(changes, base.reference(), base), null, actors);
            changes.delete(base.reference().toString());
            changes.complete(commit);
            return null;
        });
    }

    @Override
    public void erase(PageRef page) {
        store.write(changes -> {
            changes.current(StoredPage.id(page.toString(), "")).ifPresent(changes::erase);
            return null;
        });
    }

    @Override
    public long objectId(PageRef page, String className, int number) {
        return StoredObject.id(page.toString(), className, number);
    }

    @Override
    public void checkDelete(Page base, List<String> actors) {
        store.find(base.reference()).ifPresent(page -> vetoes.check(page, null, actors));
    }

    @Override
    public void checkCurrent(PageRef page, Page loaded) {
        expect(page, store.findInDatabase(page), loaded);
    }

    @Override
    public boolean hasRecycleBin() {
        return true;
    }

    @Override
    public List<String> versions(PageRef page) {
        return store.versions(page);
    }

    @Override
    public Optional<Page> load(PageRef page, String version) {
        return store.find(page, version).map(found -> found.view().withoutHashes());
    }

    private StoredPage base(Changes changes, PageRef page, Page expected) {
        return expect(page, changes.current(StoredPage.id(page.toString(), "")), expected);
    }

    /** Compares whole pages, since one that is deleted and made again has the same version. */
    private StoredPage expect(PageRef page, Optional<StoredPage> current, Page expected) {
        if (!Objects.equals(current.map(StoredPage::view).orElse(null), expected)) {
            store.forget(page);
            throw new StalePageException(page);
        }
        return current.orElse(null);
    }

    private StoredPage checked(StoredPage before, PageChange change) {
        StoredPage after = changed(before, change);
        Optional.ofNullable(change.template()).flatMap(store::find)
            .ifPresent(template -> vetoes.rights().checkTemplate(template.body(), change));
        vetoes.check(before, after, change.authorship().actors());
        return after;
    }

    private StoredPage changed(StoredPage before, PageChange change) {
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
                objects.add(new StoredObject(change.className(), change.number(), properties).completed(fields));
            }
        }
        objects.sort(Comparator.comparing(StoredObject::className).thenComparingInt(StoredObject::number));
        return objects;
    }
}
