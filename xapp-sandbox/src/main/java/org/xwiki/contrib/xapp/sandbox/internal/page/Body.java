package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a version of a page holds.
 *
 * @param fields those of the class that the page defines, if any
 * @param attachments by name
 */
public record Body(String title, String content, String syntax, String parent, boolean hidden,
    boolean enforceRequiredRights, List<ClassField> fields, boolean customMapped, List<StoredObject> objects,
    Map<String, StoredFile> attachments) {
    public static final Body EMPTY =
        new Body("", "", "xwiki/2.1", "", false, false, List.of(), false, List.of(), Map.of());

    public List<StoredObject> objects(String className) {
        return objects.stream().filter(object -> object.className().equals(className)).toList();
    }

    public Body withObjects(List<StoredObject> others) {
        return new Body(title, content, syntax, parent, hidden, enforceRequiredRights, fields, customMapped, others,
            attachments);
    }

    /** @param file null to remove it */
    public Body withFile(String name, StoredFile file) {
        Map<String, StoredFile> files = new LinkedHashMap<>(attachments);
        files.compute(name, (same, former) -> file);
        return new Body(title, content, syntax, parent, hidden, enforceRequiredRights, fields, customMapped, objects,
            files);
    }

    /** What a new page takes from this one as its template. */
    public Body asTemplate() {
        return new Body(title, content, syntax, "", false, enforceRequiredRights, List.of(), false, objects,
            attachments);
    }
}
