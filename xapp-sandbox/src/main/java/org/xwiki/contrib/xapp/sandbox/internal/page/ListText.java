package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lists in one text, with XWiki's escapes and its losses: what is stored there must read the same here. */
public final class ListText {
    private static final char ESCAPE = '\\';

    private ListText() {
    }

    /** The column of a list that is not relational. */
    public static String join(List<String> members) {
        return members.stream().map(ListText::escape).collect(Collectors.joining("|"));
    }

    /** Only an odd run of backslashes before a bar or the end is doubled, so other even runs read back halved. */
    private static String escape(String member) {
        StringBuilder text = new StringBuilder();
        boolean odd = false;
        for (char c : member.toCharArray()) {
            if (c == '|') {
                text.append(odd ? "\\\\" : "\\");
            }
            text.append(c);
            odd = c == ESCAPE && !odd;
        }
        return odd ? text + "\\" : text.toString();
    }

    /** Users, groups or levels. */
    public static List<String> names(String text, String separators) {
        return split(text, separators, false).stream().filter(name -> !name.isEmpty()).toList();
    }

    /** @param labelled whether what follows an equals sign is a label, to be dropped */
    public static List<String> split(String text, String separators, boolean labelled) {
        List<String> members = new ArrayList<>();
        if (text.isEmpty()) {
            return members;
        }
        StringBuilder member = new StringBuilder();
        boolean afterSeparator = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (separators.indexOf(c) >= 0) {
                // A run of separators counts once, unless the same visible one is repeated.
                boolean repeated = afterSeparator && c == text.charAt(i - 1) && !Character.isWhitespace(c);
                if (!afterSeparator || repeated) {
                    members.add(member.toString());
                    member.setLength(0);
                }
                afterSeparator = !repeated;
            } else if (c == '=' && labelled) {
                while (i + 1 < text.length() && separators.indexOf(text.charAt(i + 1)) < 0) {
                    i++;
                }
            } else {
                afterSeparator = false;
                if (c != ESCAPE) {
                    member.append(c);
                } else if (++i < text.length()) {
                    char next = text.charAt(i);
                    member.append(next == ESCAPE || separators.indexOf(next) >= 0 ? "" : "\\").append(next);
                }
            }
        }
        members.add(member.toString());
        return members;
    }
}
