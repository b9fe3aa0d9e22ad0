package org.xwiki.contrib.xapp.internal.bulk.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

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

    private static final int SECONDS_IN_DAY = 86_400;

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");

    /** That of a code, such as a phone number: places for digits, and nothing that rounds or groups them. */
    private static final Pattern MASK = Pattern.compile("[ ()-]*+[0#][0# ()-]*+");

    private static final Pattern PART = Pattern.compile(LITERAL + "|.");

    private static final Set<String> PLACES = Set.of("0", "#");

    private static final int LONGEST_FORMAT = 255;

    /** How a cell shows its number. */
    public record Style(String format, boolean date) {
        static final Style GENERAL = new Style("General", false);
    }

    /** The number without the noise that binary arithmetic leaves in its last digits. */
    public BigDecimal shown() {
        return (value.scale() == 0 ? value : value.round(DIGITS)).stripTrailingZeros();
    }

    /** The same number with no format; a date keeps its own. */
    public SheetNumber bare() {
        return style.date() ? this : new SheetNumber(value, Style.GENERAL, from1904);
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

    /** What a text field takes from the cell. A format counts where it adds meaning, and never rounds. */
    @Override
    public String toString() {
        if (style.date() && value.signum() >= 0 && style.format().startsWith("[h")) {
            Duration time = Duration.ofSeconds(Math.round(value.doubleValue() * SECONDS_IN_DAY));
            return String.format(Locale.ROOT, time.toSecondsPart() == 0 ? "%d:%02d" : "%d:%02d:%02d", time.toHours(),
                time.toMinutesPart(), time.toSecondsPart());
        }
        if (style.date() && value.signum() >= 0 && value.compareTo(BigDecimal.ONE) < 0) {
            return DateUtil.getLocalDateTime(value.doubleValue()).toLocalTime().toString();
        }
        if (style.date() && asDate().isPresent()) {
            LocalDateTime time = asDate().get();
            return time.toLocalDate() + (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + time.toLocalTime());
        }
        String format = style.format().length() > LONGEST_FORMAT ? "" : LITERAL.matcher(style.format()).replaceAll("");
        if (format.endsWith("%")) {
            return shown().movePointRight(2).toPlainString() + "%";
        }
        boolean code = value.signum() >= 0 && shown().scale() <= 0 && MASK.matcher(format).matches();
        return code ? masked(shown().toPlainString()) : shown().toPlainString();
    }

    /** POI's DataFormatter cannot read 0#, and its CellFormat keeps every format that it has seen for good. */
    private String masked(String digits) {
        List<String> parts = PART.matcher(style.format()).results().map(MatchResult::group).toList();
        long places = parts.stream().filter(PLACES::contains).count();
        StringBuilder text = new StringBuilder();
        int used = 0;
        for (String part : parts) {
            if (PLACES.contains(part)) {
                int end = (int) (digits.length() - --places);
                text.append(end > 0 ? digits.substring(used, end) : part.replace("#", ""));
                used = Math.max(0, end);
            } else {
                text.append(part.startsWith("\\") ? part.substring(1) : part.replace("\"", ""));
            }
        }
        return text.toString().strip();
    }
}
