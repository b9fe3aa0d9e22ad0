package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.CollationKey;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.text.Transliterator;
import com.ibm.icu.text.UTF16;
import com.ibm.icu.util.ULocale;

/** Text as people match and sort it, which no two databases do alike. */
public final class HumanText {
    /** The order that statements give text, once it is in lower case. */
    public static final Comparator<String> BY_CODE = new UTF16.StringComparator(true, false, 0);

    private static final RuleBasedCollator COLLATOR = collator();

    /** Letters such as ł and ø, whose marks Unicode does not split off. Looking one up is slow, and they are few. */
    private static final Map<Integer, String> PLAIN_LETTERS = new ConcurrentHashMap<>();

    private HumanText() {
    }

    private static RuleBasedCollator collator() {
        RuleBasedCollator collator = (RuleBasedCollator) Collator.getInstance(ULocale.ROOT);
        collator.setNumericCollation(true);
        collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
        collator.freeze();
        return collator;
    }

    /** What sorts as a person would sort the text: accents and case only break ties, and digits are numbers. */
    public static CollationKey naturalKey(String text) {
        return COLLATOR.getCollationKey(text);
    }

    /** Keys and folded texts that are stored hold only for as long as this stays the same. */
    public static String version() {
        return COLLATOR.getVersion() + "/" + UCharacter.getUnicodeVersion();
    }

    /** Without case or accents. The marks of other scripts, such as Hindi's vowels, are letters and stay. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        Normalizer2.getNFDInstance().normalize(Normalizer2.getNFKCCasefoldInstance().normalize(text)).codePoints()
            .forEach(letter -> {
                if (letter > Byte.MAX_VALUE && UScript.getScript(letter) == UScript.LATIN) {
                    folded.append(PLAIN_LETTERS.computeIfAbsent(letter, HumanText::plain));
                } else if (letter <= Byte.MAX_VALUE
                    || UCharacter.UnicodeBlock.of(letter) != UCharacter.UnicodeBlock.COMBINING_DIACRITICAL_MARKS) {
                    folded.appendCodePoint(letter);
                }
            });
        return Normalizer2.getNFCInstance().normalize(folded);
    }

    private static String plain(int letter) {
        return Transliterator.getInstance("Latin-ASCII").transliterate(Character.toString(letter))
            .toLowerCase(Locale.ROOT);
    }
}
