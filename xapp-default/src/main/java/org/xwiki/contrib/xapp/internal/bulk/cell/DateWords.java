package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The words in written dates. */
final class DateWords {
    /** Languages in which no word names two different months. */
    private static final DateWords COMMON = new DateWords(Stream.of("en", "fr", "de", "es", "it", "pt", "nl")
        .map(Locale::forLanguageTag).toList());

    private final Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));

    private final Set<String> fillers = new HashSet<>(List.of("st", "nd", "rd", "th", "er", "of", "at", "de", "à", "um",
        "tues", "thur", "thurs", "年", "月", "日", "년", "월", "일", "г"));

    private DateWords(List<Locale> locales) {
        for (Locale locale : locales) {
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                for (Month month : Month.values()) {
                    months.putIfAbsent(word(month.getDisplayName(style, locale)), month.getValue());
                }
                for (DayOfWeek day : DayOfWeek.values()) {
                    fillers.add(word(day.getDisplayName(style, locale)));
                }
            }
        }
    }

    /** @param locale the file's, or null */
    static DateWords of(Locale locale) {
        return locale == null ? COMMON : new DateWords(List.of(locale, Locale.ENGLISH));
    }

    private static String word(String name) {
        return Names.fold(name).replace(".", "");
    }

    /** From 1 to 12, or null. */
    Integer month(String word) {
        return months.get(word);
    }

    /** Whether the word, such as a day of the week, adds nothing to a date. */
    boolean isFiller(String word) {
        return fillers.contains(word);
    }
}
