package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.Set;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** Yes and no, in the words that people type and that spreadsheets translate TRUE and FALSE into. */
final class BooleanCells implements Cells {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "1", "on", "x", "✓", "✔", "vrai", "oui",
        "wahr", "ja", "verdadero", "sí", "si", "sì", "vero", "verdadeiro", "sim", "waar");

    private static final Set<String> NO = Set.of("false", "f", "no", "n", "0", "off", "faux", "non", "falsch", "nein",
        "falso", "não", "onwaar", "nee");

    @Override
    public Object read(Object cell) {
        Object bare = cell instanceof SheetNumber number ? number.bare() : cell;
        String word = bare == null ? "" : Names.fold(bare.toString()).replaceFirst("(?<=^[01])[.,]0+$", "");
        if (word.isEmpty()) {
            return null;
        }
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new InvalidValue("type", "Expected yes or no, true or false, 1 or 0, got " + Errors.quote(cell));
        }
        return YES.contains(word);
    }
}
