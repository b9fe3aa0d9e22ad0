package org.xwiki.contrib.xapp.internal.field;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** A String or a Text, in an object or as the page's title or content. */
public final class TextField extends Field {
    private final FieldContext context;

    private final int maxLength;

    TextField(PropertyDef property, FieldType type, PageProperty pageProperty, FieldContext context) {
        super(property, type, pageProperty);
        this.context = context;
        this.maxLength = type == FieldType.STRING ? context.stringLength()
            : context.textLength(pageProperty == PageProperty.CONTENT);
    }

    /** Text, or a whole number, which can be written in only one way. */
    public static String text(Object input, String expected) {
        if (input == null || input instanceof CharSequence || input instanceof Character || input instanceof Integer
            || input instanceof Long || input instanceof BigInteger) {
            return Objects.toString(input, "");
        }
        throw InvalidValue.type(expected, input);
    }

    @Override
    public Object read(Object stored) {
        return stored instanceof List<?> list ? StringUtils.join(list, '|') : Objects.toString(stored, "");
    }

    @Override
    public Object convert(Object input) {
        return text(input, "text");
    }

    @Override
    void checkLimits(Object value, Object previous) {
        context.checkText((String) value, maxLength);
        // An Email field whose expression was emptied still promises an address.
        if (isEmail() && property().setting("validationRegExp").isBlank()
            && !((String) value).matches("|[^@\\s]+@[^@\\s]+")) {
            throw new InvalidValue("pattern", "Expected an email address, got " + Errors.quote(value));
        }
    }

    @Override
    public Map<String, Object> describe() {
        Map<String, Object> description = super.describe();
        if (maxLength > 0) {
            description.put("maxLength", maxLength);
        }
        return description;
    }
}
