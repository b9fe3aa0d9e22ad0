package org.xwiki.contrib.xapp.internal.bulk.export;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.bulk.cell.ListCells;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.NumberField;

/** Values as text that a spreadsheet understands and an import reads back exactly. */
final class CellText {
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private static final DateTimeFormatter MILLISECONDS =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    private static final int MOST_ZEROS = 20;

    private static final int LAST_YEAR = 9999;

    private CellText() {
    }

    static String of(ExportColumn column, Object value, ZoneId zone) {
        if (value instanceof Long time && column.type() == FieldType.TIMESTAMP) {
            return date(Instant.ofEpochMilli(time).atZone(zone));
        }
        if (value instanceof Double) {
            BigDecimal number = NumberField.decimal(value).stripTrailingZeros();
            return Math.abs(number.scale()) > MOST_ZEROS ? number.toString() : number.toPlainString();
        }
        return value instanceof List<?> list ? ListCells.join(list.stream().map(String::valueOf).toList())
            : Objects.toString(value, "");
    }

    /** Whether the wiki's clocks show this time only once, and not also after they go back. */
    static boolean isUnique(ZonedDateTime time) {
        return time.getZone().getRules().getValidOffsets(time.toLocalDateTime()).size() == 1;
    }

    private static String date(ZonedDateTime time) {
        if (time.getYear() < 0 || time.getYear() > LAST_YEAR) {
            return String.valueOf(time.toInstant().toEpochMilli());
        }
        if (time.toLocalTime().equals(LocalTime.MIDNIGHT) && isUnique(time)) {
            return time.toLocalDate().toString();
        }
        return (time.getNano() == 0 ? SECONDS : MILLISECONDS).format(time) + (isUnique(time) ? "" : time.getOffset());
    }
}
