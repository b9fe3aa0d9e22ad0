package org.xwiki.contrib.xapp.internal.field;

import java.util.Map;

import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A field with no value that xapp can read or write: a computed one, or a type that it does not know. */
final class ComputedField extends Field {
    ComputedField(PropertyDef property) {
        super(property, FieldType.COMPUTED, null);
    }

    @Override
    public Object read(Object stored) {
        return null;
    }

    @Override
    public Object convert(Object input) {
        throw new InvalidValue("read_only", "This field is computed, and cannot be written");
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("readOnly", true);
        return description;
    }
}
