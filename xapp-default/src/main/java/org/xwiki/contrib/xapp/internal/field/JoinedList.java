package org.xwiki.contrib.xapp.internal.field;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The text in which XWiki keeps a list: members between separators, which a backslash escapes. */
public final class JoinedList {
    private JoinedList() {
    }

    /** Gives what XWiki would for members that {@link #survives}. */
    public static String join(List<String> members, char separator) {
        String mark = String.valueOf(separator);
        return members.stream().map(member -> member.replace(mark, "\\" + mark)).collect(Collectors.joining(mark));
    }

    /** Reads as XWiki does: empty members are dropped and, between pipes, so is what follows an equals sign. */
    public static List<String> split(String text, char separator) {
        List<String> members = new ArrayList<>();
        StringBuilder member = new StringBuilder();
        boolean inLabel = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : separator;
            if (c == separator) {
                if (!member.isEmpty()) {
                    members.add(member.toString());
                }
                member.setLength(0);
                inLabel = false;
            } else if (inLabel || c == '=' && separator == '|') {
                inLabel = true;
            } else if (c != '\\') {
                member.append(c);
            } else if (i + 1 < text.length()) {
                char next = text.charAt(++i);
                member.append(next == separator || next == '\\' ? "" : "\\").append(next);
            }
        }
        return members;
    }

    /** Whether a member comes back unchanged, and leaves its neighbours apart. */
    public static boolean survives(String member, char separator) {
        List<String> members = List.of(member, member);
        return split(join(members, separator), separator).equals(members);
    }
}
