package org.xwiki.contrib.xapp.internal.field;

import java.util.Locale;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A Boolean, which XWiki stores as 1, 0 or null; or whether the page is hidden, which is never null. */
final class BooleanField extends Field {
    BooleanField(PropertyDef property, PageProperty pageProperty) {
        super(property, FieldType.BOOLEAN, pageProperty);
    }

    @Override
    public Object convert(Object input) {
        return switch (Objects.toString(input, "").strip().toLowerCase(Locale.ROOT)) {
            case "" -> pageProperty() == null ? null : Boolean.FALSE;
            case "true", "1" -> Boolean.TRUE;
            case "false", "0" -> Boolean.FALSE;
            default -> throw InvalidValue.type("true or false", input);
        };
    }

    @Override
    public Object toStored(Object value) {
        if (value == null || pageProperty() != null) {
            return value;
        }
        return (Boolean) value ? 1 : 0;
    }
}
