package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.bulk.table.Row;

/** Spots the row of sums under a table, which would otherwise become an item called Total. */
public final class Totals {
    public static final String CODE = "total";

    private static final Pattern WORD = Pattern.compile("(?i)\\s*(grand )?(totals?|totale|totaal|sum|summe|gesamt|"
        + "somme|suma)\\s*:?\\s*");

    /** The rows may be saved rounded, and their sum not. */
    private static final double TOLERANCE = 0.001;

    private final Map<String, Double> sums = new HashMap<>();

    private int rows;

    /** Whether a row says that it is a total. */
    public static boolean isNamed(Row row) {
        return row.cells().stream().filter(cell -> !Row.isBlank(cell)).findFirst()
            .filter(cell -> cell instanceof String text && WORD.matcher(text).matches()).isPresent();
    }

    /**
     * Takes each row in turn, and tells whether it says that it is a total and does add up those before it.
     *
     * @param values by field
     */
    public boolean addsUp(Row row, Map<String, Object> values, Predicate<String> isNumber) {
        boolean matches = false;
        for (Map.Entry<String, Object> each : values.entrySet()) {
            if (each.getValue() instanceof Number number && isNumber.test(each.getKey())) {
                double sum = sums.getOrDefault(each.getKey(), 0.0);
                matches |= Math.abs(number.doubleValue() - sum) < TOLERANCE * Math.abs(sum);
                sums.put(each.getKey(), sum + number.doubleValue());
            }
        }
        return rows++ > 1 && matches && isNamed(row);
    }
}
