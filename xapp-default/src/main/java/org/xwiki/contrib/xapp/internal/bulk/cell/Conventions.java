package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.time.ZoneId;
import java.util.Locale;

import org.apache.commons.lang3.LocaleUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.NumberField;

/** How one file writes its numbers and dates: what the caller says, and what its columns show. */
public final class Conventions {
    private final Locale locale;

    private final String dateFormat;

    private final Evidence<NumberCells.Mark> decimalMarks = new Evidence<>(null);

    private final Evidence<DateCells.Order> dateOrders = new Evidence<>(null);

    public Conventions(Options options) {
        locale = locale(options.text("locale"));
        dateFormat = options.text("dateFormat");
        if (dateFormat != null && (!DatePattern.isValid(dateFormat) || !dateFormat.contains("y"))) {
            throw Errors.badRequest("The option dateFormat must be a pattern such as dd/MM/yyyy or M/d/yy h:mm a, in "
                + "which M is the month and m the minute, got " + Errors.quote(dateFormat));
        }
    }

    private static Locale locale(String tag) {
        if (tag == null) {
            return null;
        }
        Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
        if (locale.getLanguage().isEmpty() || !LocaleUtils.isAvailableLocale(new Locale(locale.getLanguage()))) {
            throw Errors.badRequest("The option locale must be one such as en-US or de, got " + Errors.quote(tag));
        }
        return locale;
    }

    public Cells cells(Field field, Table table, ZoneId zone, KeyFinder choices) {
        return switch (field.type()) {
            case NUMBER -> new NumberCells((NumberField) field, table, locale, decimalMarks);
            case TIMESTAMP -> new DateCells(field, zone, locale, dateFormat, dateOrders);
            case BOOLEAN -> new BooleanCells();
            case ENUM, REFERENCE -> new ListCells(field.isMultiple(), choices);
            default -> field.isEmail() ? Conventions::email : Cells::text;
        };
    }

    /** Storing what a reader's export shows of an address would lose the address. */
    private static Object email(Object cell) {
        if (cell instanceof String text && text.matches("(?s).\\.\\.\\.@.*")) {
            throw new InvalidValue("masked", Errors.quote(text) + " is a masked address, not the address itself");
        }
        return Cells.text(cell);
    }
}
