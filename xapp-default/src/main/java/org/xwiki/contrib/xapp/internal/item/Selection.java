package org.xwiki.contrib.xapp.internal.item;

import java.util.Collection;
import java.util.List;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.PageProperty;

/**
 * What is returned of each item.
 *
 * @param fields readable fields, in the class's order
 * @param content whether {@code doc.content} comes too
 * @param files whether {@code doc.files} does
 */
public record Selection(List<Field> fields, boolean content, boolean files) {
    public Selection(List<Field> fields, boolean content) {
        this(fields, content, false);
    }

    /** Everything, as for a single item. */
    public static Selection all(App app) {
        return new Selection(app.readableFields(), true);
    }

    /** Every field, without {@code doc.content}, as in a list. */
    public static Selection fields(App app) {
        return new Selection(app.readableFields(), false);
    }

    /** The fields and {@code doc.} keys with these names. */
    public static Selection of(App app, Collection<String> names) {
        String files = DocKey.HAS_FILES.name();
        for (String name : names) {
            if (DocKey.named(name).isEmpty() && !name.equals(files) && !app.field(name).isReadable()) {
                throw Errors.badRequest("The field " + Errors.quote(name) + " has no value that can be read");
            }
        }
        return new Selection(app.readableFields().stream().filter(field -> names.contains(field.name())).toList(),
            names.contains(DocKey.CONTENT.fullName()), names.contains(files) && !app.fields().containsKey(files));
    }

    /** Whether the page's content must be read, for {@code doc} or for a Content field. */
    public boolean needsContent() {
        return content || fields.stream().anyMatch(field -> field.pageProperty() == PageProperty.CONTENT);
    }
}
