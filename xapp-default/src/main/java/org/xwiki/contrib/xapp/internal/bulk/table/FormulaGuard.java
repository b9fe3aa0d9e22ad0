package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.regex.Pattern;

/**
 * The apostrophe that keeps a spreadsheet from running a CSV cell as a formula. Text that already looks guarded gets
 * one more, so that taking one away always gives the text back.
 */
public final class FormulaGuard {
    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+\\-@＝＋－＠]");

    private FormulaGuard() {
    }

    public static boolean isNeeded(String text) {
        return !text.isEmpty() && !Character.isLetterOrDigit(text.charAt(0)) && FORMULA.matcher(text).lookingAt();
    }

    public static String add(String text) {
        return isNeeded(text) ? "'" + text : text;
    }

    static String remove(String cell) {
        return cell.startsWith("'") && isNeeded(cell) ? cell.substring(1) : cell;
    }
}
