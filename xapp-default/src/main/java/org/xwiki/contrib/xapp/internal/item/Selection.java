package org.xwiki.contrib.xapp.internal.item;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.PageProperty;

/**
 * What is returned of each item.
 *
 * @param fields readable fields, in the class's order
 * @param content whether {@code doc.content} comes too
 */
public record Selection(List<Field> fields, boolean content) {
    private static final List<String> DOC_KEYS = Stream.of("reference", "objectNumber", "title", "content", "version",
        "hidden", "author", "date", "creator", "creationDate", "url").map(key -> "doc." + key).toList();

    /** Everything, as for a single item. */
    public static Selection all(App app) {
        return new Selection(app.readableFields(), true);
    }

    /** What the option {@code properties} names; null gives every field, without {@code doc.content}. */
    public static Selection of(App app, List<String> properties) {
        if (properties == null) {
            return new Selection(app.readableFields(), false);
        }
        for (String name : properties) {
            if (!DOC_KEYS.contains(name) && !app.field(name).isReadable()) {
                throw Errors.badRequest("The field " + Errors.quote(name) + " has no value that can be read");
            }
        }
        return new Selection(app.readableFields().stream().filter(field -> properties.contains(field.name())).toList(),
            properties.contains("doc.content"));
    }

    /** Whether the page's content must be read, for {@code doc} or for a Content field. */
    public boolean needsContent() {
        return content || fields.stream().anyMatch(field -> field.pageProperty() == PageProperty.CONTENT);
    }
}
