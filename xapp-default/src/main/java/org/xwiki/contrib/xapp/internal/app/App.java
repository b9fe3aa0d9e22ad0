package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.Map;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * What is known of an app; the same for every caller.
 *
 * @param sourceTitle the title of its home or class page, which may be a script
 * @param classPage null for {@code @pages}, as is {@code layout}
 * @param fields the enabled fields, in the class's order
 * @param pageFields {@code doc.title}, {@code doc.content} and {@code doc.hidden}
 */
public record App(String id, String sourceTitle, PageRef classPage, Layout layout, Map<String, Field> fields,
    Map<PageProperty, Field> pageFields, FieldContext context, boolean customMapped, Definition definition) {

    public static final String PAGES = "@pages";

    /** Whether this is {@code @pages}, whose items are pages rather than objects. */
    public boolean isPages() {
        return classPage == null;
    }

    public String className() {
        return isPages() ? null : classPage.toString();
    }

    /** The pages that are no items, whatever objects they hold. */
    public Set<PageRef> templates() {
        return isPages() ? Set.of() : layout.templates();
    }

    /** The names of the templates that a statement must leave out; sorted, so that it is always the same. */
    public List<String> templateNames() {
        return isPages() ? List.of() : layout.listedTemplates().stream().map(PageRef::toString).sorted().toList();
    }

    /** The fields of an item's data. */
    public List<Field> readableFields() {
        return fields.values().stream().filter(Field::isReadable).toList();
    }

    /** The field named in an option; 400 if there is none. */
    public Field field(String name) {
        Field field = fields.get(name);
        if (field == null) {
            throw Errors.badRequest(unknownField(name));
        }
        return field;
    }

    public String unknownField(String name) {
        return "Unknown field " + Errors.quote(name) + Spelling.hint(name, fields.keySet());
    }
}
