package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.TextField;

/** The option {@code empty}: words such as NA that stand for no value. */
public final class EmptyWords {
    /** What statistics programs, databases and people write in an empty cell. */
    private static final Pattern USUAL = Pattern.compile("(?i)n\\.?/?a\\.?|nan|null|nil|none|unknown|"
        + "#n/a|#[a-z/0]{3,6}[!?]|\\\\N|[-–—]{1,3}|\\.{1,3}|[?…]");

    private final Set<String> words;

    /** @param words null for none */
    public EmptyWords(Collection<String> words) {
        this.words = words == null ? Set.of() : words.stream().map(Names::fold).collect(Collectors.toSet());
    }

    /** The word, if a cell looks like one that belongs in the option. A spreadsheet's errors all do. */
    public static Optional<String> usual(Object cell) {
        if (cell instanceof Row.Fault fault) {
            return Optional.of(fault.shown()).filter(shown -> !shown.isEmpty());
        }
        return cell instanceof String text ? Optional.of(text.strip()).filter(word -> USUAL.matcher(word).matches())
            : Optional.empty();
    }

    public static String advice(String word) {
        return "If " + Errors.quote(word) + " means that there is no value, put it in the option empty";
    }

    /**
     * The cell, or null in place of one of the words. A text keeps them, and so does a list that has them as values.
     *
     * @param field null for the id
     */
    public Object apply(Object cell, Field field, KeyFinder keys) {
        if (words.isEmpty() || !(cell instanceof Row.Fault || cell instanceof String && field != null
            && !(field instanceof TextField) && field.isReadable())) {
            return cell;
        }
        return words.contains(Names.fold(cell.toString()))
            && !(field instanceof ListField && !keys.find(cell.toString()).isEmpty()) ? null : cell;
    }
}
