package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.bulk.table.Row;

/** Spots the row of sums under a table, which would otherwise become an item called Total. */
final class Totals {
    static final String CODE = "total";

    private static final Pattern WORD = Pattern.compile("(?i)\\s*(grand )?(totals?|totale|totaal|sum|summe|gesamt|"
        + "somme|suma)\\s*:?\\s*");

    /** The rows may be saved rounded, and their sum not. */
    private static final double TOLERANCE = 0.001;

    private final Map<String, Double> sums = new HashMap<>();

    /** Takes each row in turn, and tells whether it says that it is a total and does add up those before it. */
    boolean addsUp(Row row, Entry entry, Predicate<String> isNumber) {
        boolean named = entry.position > 1 && row.cells().stream().filter(cell -> !Row.isBlank(cell)).findFirst()
            .filter(cell -> cell instanceof String text && WORD.matcher(text).matches()).isPresent();
        boolean matches = false;
        for (Map.Entry<String, Object> each : entry.data.entrySet()) {
            if (each.getValue() instanceof Number number && isNumber.test(each.getKey())) {
                double sum = sums.getOrDefault(each.getKey(), 0.0);
                matches |= Math.abs(number.doubleValue() - sum) < TOLERANCE * Math.abs(sum);
                sums.put(each.getKey(), sum + number.doubleValue());
            }
        }
        return named && matches;
    }
}
