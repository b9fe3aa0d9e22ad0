package org.xwiki.contrib.xapp.platform.internal;

import java.util.Date;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.Storage;

import com.xpn.xwiki.objects.BaseProperty;
import com.xpn.xwiki.objects.BaseStringProperty;
import com.xpn.xwiki.objects.DBStringListProperty;
import com.xpn.xwiki.objects.DateProperty;
import com.xpn.xwiki.objects.DoubleProperty;
import com.xpn.xwiki.objects.FloatProperty;
import com.xpn.xwiki.objects.IntegerProperty;
import com.xpn.xwiki.objects.LargeStringProperty;
import com.xpn.xwiki.objects.LongProperty;
import com.xpn.xwiki.objects.StringListProperty;
import com.xpn.xwiki.objects.StringProperty;
import com.xpn.xwiki.objects.classes.PasswordClass;
import com.xpn.xwiki.objects.classes.PropertyClass;

/** Tells which {@link Storage} one of XWiki's properties is. */
final class Storages {
    private static final Map<Class<?>, Storage> BY_CLASS = Map.of(
        StringProperty.class, Storage.STRING,
        LargeStringProperty.class, Storage.LARGE_STRING,
        IntegerProperty.class, Storage.INTEGER,
        LongProperty.class, Storage.LONG,
        FloatProperty.class, Storage.FLOAT,
        DoubleProperty.class, Storage.DOUBLE,
        DateProperty.class, Storage.DATE,
        StringListProperty.class, Storage.STRING_LIST,
        DBStringListProperty.class, Storage.DB_LIST);

    private Storages() {
    }

    static Storage of(PropertyClass field) {
        // XWiki 18 gives passwords a table of their own, which makes no difference: they are never queried.
        return field instanceof PasswordClass ? Storage.STRING : of(field.newProperty());
    }

    private static Storage of(BaseProperty<?> property) {
        return property == null ? Storage.NONE : BY_CLASS.getOrDefault(property.getClass(), Storage.NONE);
    }

    /** Whether the property takes the value as it is. A number of another type would be narrowed in silence. */
    static boolean holds(BaseProperty<?> property, Object value) {
        return value == null || switch (of(property)) {
            case INTEGER -> value instanceof Integer;
            case LONG -> value instanceof Long;
            case FLOAT -> value instanceof Float;
            case DOUBLE -> value instanceof Double;
            case DATE -> value instanceof Date;
            case STRING_LIST, DB_LIST -> value instanceof List;
            case STRING, LARGE_STRING, NONE -> value instanceof String && property instanceof BaseStringProperty;
        };
    }
}
