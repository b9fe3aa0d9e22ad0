package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

import com.fasterxml.jackson.core.JsonProcessingException;

/** The keys of a list field, given as keys or labels. What is neither stays as it is, for the field to judge. */
public final class ListCells implements Cells {
    private static final Pattern NOT_PLAIN = Pattern.compile("[|,;\\r\\n]|^[\\[\\s\\p{Z}]|[\\s\\p{Z}]$|\\p{Cntrl}|^$");

    private static final int MOST_PIECES_IN_LABEL = 8;

    private final boolean multiple;

    private final KeyFinder choices;

    public ListCells(boolean multiple, KeyFinder choices) {
        this.multiple = multiple;
        this.choices = choices;
    }

    /** Several keys in one cell: between bars, or as a JSON array if one of them could be taken apart. */
    public static String join(List<String> keys) {
        return keys.stream().anyMatch(key -> NOT_PLAIN.matcher(key).find()) ? Json.MAPPER.valueToTree(keys).toString()
            : String.join("|", keys);
    }

    /** The value that a cell stands for if it comes from an export of keys. */
    public Object literal(Object cell) {
        Object text = Cells.text(cell);
        if (!multiple) {
            return text == null ? "" : text;
        }
        List<?> array = array(text);
        return array != null ? array : Row.isBlank(text) ? List.of() : List.of(text.toString().split("\\|"));
    }

    @Override
    public void survey(Object cell) {
        if (cell instanceof String text && !text.isBlank()) {
            Stream.of(multiple ? StringUtils.split(text, separator(text)) : new String[] {text})
                .forEach(piece -> choices.expect(multiple ? piece.strip() : piece));
        }
    }

    @Override
    public Object read(Object cell) {
        // A key can be a formatted number, as 007 is, or the bare one under a format such as 5 stars.
        boolean bareKey = cell instanceof SheetNumber number && choices.find(number.toString()).isEmpty()
            && !choices.find(number.bare().toString()).isEmpty();
        Object text = Cells.text(bareKey ? ((SheetNumber) cell).bare() : cell);
        if (!multiple) {
            return text instanceof String one ? key(one.isBlank() ? "" : one) : text;
        }
        List<?> members = array(text);
        if (members == null && !(text instanceof String)) {
            return text;
        }
        List<Object> keys = new ArrayList<>();
        for (Object member : members != null ? members : split((String) text)) {
            keys.add(Cells.text(member) instanceof String one ? key(one) : member);
        }
        return keys;
    }

    private static List<?> array(Object cell) {
        if (cell instanceof String text && text.startsWith("[") && text.endsWith("]")) {
            try {
                return Json.MAPPER.readValue(text, List.class);
            } catch (JsonProcessingException | NumberFormatException e) {
                return null;
            }
        }
        return cell instanceof List<?> list ? list : null;
    }

    /** Splits at the first kind of separator that the text has, except inside a known key or label. */
    private List<String> split(String text) {
        String separator = separator(text);
        List<String> pieces = List.of(StringUtils.splitPreserveAllTokens(text, separator));
        List<String> members = new ArrayList<>();
        for (int start = 0; start < pieces.size();) {
            int end = separator.equals("|") ? start + 1 : Math.min(pieces.size(), start + MOST_PIECES_IN_LABEL);
            while (end > start + 1 && choices.find(String.join(separator, pieces.subList(start, end))).isEmpty()) {
                end--;
            }
            members.add(String.join(separator, pieces.subList(start, end)).strip());
            start = end;
        }
        members.removeIf(String::isEmpty);
        return members;
    }

    private static String separator(String text) {
        return Stream.of("|", "\n", ";", ",").filter(text::contains).findFirst().orElse("|");
    }

    private String key(String text) {
        Set<String> keys = text.isBlank() ? Set.of() : choices.find(text);
        if (keys.size() > 1) {
            throw new InvalidValue("ambiguous", Errors.quote(text) + " is the label of several values; give one of "
                + "their keys: " + keys.stream().limit(MOST_PIECES_IN_LABEL).collect(Collectors.joining(", ")));
        }
        return keys.isEmpty() ? text : keys.iterator().next();
    }
}
