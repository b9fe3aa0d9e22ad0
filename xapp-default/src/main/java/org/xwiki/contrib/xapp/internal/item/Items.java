package org.xwiki.contrib.xapp.internal.item;

import java.util.LinkedHashMap;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.PageInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Makes items out of stored values, as the caller may see them. */
@Component(roles = Items.class)
@Singleton
public class Items {
    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    /**
     * An item that exists. The caller has checked view right.
     *
     * @param stored the object's values by field name, as the spi gives them
     */
    public DefaultItem of(App app, String id, PageInfo page, int number, Map<String, Object> stored,
        Selection selection) {
        Map<String, Object> data = new LinkedHashMap<>();
        for (Field field : selection.fields()) {
            data.put(field.name(), shown(field, value(field, page, stored), page.reference()));
        }
        return new DefaultItem(new DefaultItem.Origin(app.id(), id, false, data, doc(page, number, selection)));
    }

    /** An item that is not stored; its place is null until it has an id. */
    public DefaultItem unsaved(App app, String id, ItemRef place, Map<Field, Object> defaults) {
        Map<String, Object> data = new LinkedHashMap<>();
        app.readableFields().forEach(field -> data.put(field.name(), defaults.get(field)));
        Map<String, Object> doc = new LinkedHashMap<>();
        if (place != null) {
            doc.put(DocKey.REFERENCE.key(), place.page().toString());
            doc.put(DocKey.OBJECT_NUMBER.key(), place.number());
        }
        app.pageFields().forEach((part, field) -> doc.put(part.key(), defaults.get(field)));
        return new DefaultItem(new DefaultItem.Origin(app.id(), id, true, data, doc));
    }

    /** A field's true value. */
    public static Object value(Field field, PageInfo page, Map<String, Object> stored) {
        return field.read(field.pageProperty() == null ? stored.get(field.name()) : field.pageProperty().of(page));
    }

    /** The value with an email address masked, where XWiki would mask it. */
    public Object shown(Field field, Object value, PageRef page) {
        if (field.isEmail() && !"".equals(value) && wiki.obfuscatesEmails() && !guard.may(Right.EDIT, page)) {
            return ((String) value).replaceFirst("(?s)^(.).*@", "$1...@");
        }
        return value;
    }

    /** Whether some of the field's values may be masked for the caller, so that a query on it would reveal them. */
    public boolean isMasked(Field field) {
        return field.isEmail() && wiki.obfuscatesEmails() && !guard.isAdministrator();
    }

    private Map<String, Object> doc(PageInfo page, int number, Selection selection) {
        Map<String, Object> doc = new LinkedHashMap<>();
        DocKey.Holder item = new DocKey.Holder(wiki, page, number);
        for (DocKey key : DocKey.values()) {
            if (key != DocKey.CONTENT || selection.content()) {
                doc.put(key.key(), key.read(item));
            }
        }
        return doc;
    }
}
