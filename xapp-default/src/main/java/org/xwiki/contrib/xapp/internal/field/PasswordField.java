package org.xwiki.contrib.xapp.internal.field;

import java.util.Map;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A Password. It always reads as null, so any value given counts as a change. */
final class PasswordField extends Field {
    private final FieldContext context;

    PasswordField(PropertyDef property, FieldContext context) {
        super(property, FieldType.PASSWORD, null);
        this.context = context;
    }

    @Override
    public Object read(Object stored) {
        return null;
    }

    @Override
    public Object convert(Object input) {
        if (input != null && !(input instanceof CharSequence)) {
            throw new InvalidValue("type", "Expected text");
        }
        return Objects.toString(input, "");
    }

    @Override
    void checkLimits(Object value, Object previous) {
        context.checkText((String) value, context.stringLength());
        if (value.equals("********")) {
            throw new InvalidValue("value", "This is XWiki's placeholder for an unchanged password");
        }
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        description.put("writeOnly", true);
        return description;
    }
}
