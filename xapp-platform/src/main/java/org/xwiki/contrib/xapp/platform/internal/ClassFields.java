package org.xwiki.contrib.xapp.platform.internal;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.objects.BaseProperty;
import com.xpn.xwiki.objects.classes.BaseClass;
import com.xpn.xwiki.objects.classes.PropertyClass;
import com.xpn.xwiki.objects.meta.MetaClass;
import com.xpn.xwiki.objects.meta.PropertyMetaClass;

/** Puts fields into one of XWiki's classes. */
final class ClassFields {
    private ClassFields() {
    }

    /** Changes the field of that name where it has that type, and else makes one. Unknown settings are left out. */
    static PropertyClass put(BaseClass xclass, PropertyDef definition, XWikiContext context) throws XWikiException {
        PropertyClass field = xclass.get(definition.name()) instanceof PropertyClass present
            && present.getClassType().equals(definition.xwikiType()) ? present : null;
        PropertyMetaClass type = (PropertyMetaClass) MetaClass.getMetaClass().get(definition.xwikiType());
        if (field == null) {
            field = (PropertyClass) type.newObject(context);
            field.setName(definition.name());
            field.setObject(xclass);
            xclass.addField(definition.name(), field);
        }
        for (Map.Entry<String, String> setting : definition.settings().entrySet()) {
            boolean same = field.safeget(setting.getKey()) instanceof BaseProperty<?> held
                && held.toText().equals(setting.getValue());
            if (!same && type.get(setting.getKey()) instanceof PropertyClass meta) {
                field.safeput(setting.getKey(), meta.fromString(setting.getValue()));
            }
        }
        return field;
    }
}
