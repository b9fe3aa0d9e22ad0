package org.xwiki.contrib.xapp.internal.bulk.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;

import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;

/**
 * A numeric cell of a workbook. Only its format tells a date from a number.
 *
 * @param from1904 whether the workbook counts days from 1904, as those of old Macs do
 */
public record SheetNumber(BigDecimal value, Style style, boolean from1904) {
    /** The digits that a spreadsheet shows and keeps. */
    public static final MathContext DIGITS = new MathContext(15);

    /** The day after 31 December 9999. */
    private static final int END_OF_DATES = 2_958_466;

    /** How a cell shows its number. */
    public record Style(String format, boolean date) {
        static final Style GENERAL = new Style("General", false);
    }

    /** The number without the noise that binary arithmetic leaves in its last digits. */
    public BigDecimal shown() {
        return (value.scale() == 0 ? value : value.round(DIGITS)).stripTrailingZeros();
    }

    /** Whether it has more whole digits than a spreadsheet keeps, so that the last ones typed are gone. */
    public boolean isShortened() {
        return value.precision() - value.scale() > DIGITS.getPrecision();
    }

    /** The number as a count of days; empty if a spreadsheet has no such date. */
    public Optional<LocalDateTime> asDate() {
        double days = value.doubleValue();
        return days < (from1904 ? 0 : 1) || days >= END_OF_DATES ? Optional.empty()
            : Optional.of(DateUtil.getLocalDateTime(days, from1904));
    }

    /** What a text field takes from the cell. Formats that round are not applied, but leading zeros are. */
    @Override
    public String toString() {
        if (style.date() && value.signum() >= 0 && value.compareTo(BigDecimal.ONE) < 0) {
            return DateUtil.getLocalDateTime(value.doubleValue()).toLocalTime().toString();
        }
        if (style.date() && asDate().isPresent()) {
            LocalDateTime time = asDate().get();
            return time.toLocalDate() + (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + time.toLocalTime());
        }
        if (style.format().startsWith("00") && shown().scale() <= 0) {
            return new DataFormatter(Locale.ROOT).formatRawCellContents(value.doubleValue(), -1, style.format());
        }
        return shown().toPlainString();
    }
}
