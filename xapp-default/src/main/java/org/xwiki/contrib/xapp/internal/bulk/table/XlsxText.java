package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code _x000B_} notation, in which a workbook holds the characters that XML cannot. */
public final class XlsxText {
    private static final Pattern UNSAFE = Pattern.compile(
        "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{D800}-\\x{DFFF}\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4})");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private XlsxText() {
    }

    public static String escape(String text) {
        return UNSAFE.matcher(text).replaceAll(found -> String.format("_x%04X_", (int) found.group().charAt(0)));
    }

    static String unescape(String text) {
        return !text.contains("_x") ? text : ESCAPE.matcher(text).replaceAll(
            found -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(found.group(1), 16))));
    }
}
