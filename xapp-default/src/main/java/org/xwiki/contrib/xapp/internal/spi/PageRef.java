package org.xwiki.contrib.xapp.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A page of the current wiki. {@link #toString()} is XWiki's local reference, as the database holds it. */
public record PageRef(List<String> spaces, String name) {
    public static final String HOME = "WebHome";

    public static final String PREFERENCES = "WebPreferences";

    public PageRef {
        spaces = List.copyOf(spaces);
    }

    /** Reads a local reference. One without a space, or with an empty part, names no page. */
    public static Optional<PageRef> tryParse(String reference) {
        List<String> parts = split(reference);
        int last = parts.size() - 1;
        return last < 1 || parts.contains("") ? Optional.empty()
            : Optional.of(new PageRef(parts.subList(0, last), parts.get(last)));
    }

    /** Reads a reference that is known to be whole, such as one from the database. */
    public static PageRef parse(String reference) {
        return tryParse(reference).orElseThrow(() -> new IllegalArgumentException("Not a page: " + reference));
    }

    /** The names in a local reference to a space or a page. */
    public static List<String> split(String reference) {
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        for (int i = 0; i < reference.length(); i++) {
            char c = reference.charAt(i);
            if (c == '\\' && i + 1 < reference.length() && ".:\\".indexOf(reference.charAt(i + 1)) >= 0) {
                part.append(reference.charAt(++i));
            } else if (c == '.') {
                parts.add(part.toString());
                part.setLength(0);
            } else {
                part.append(c);
            }
        }
        parts.add(part.toString());
        return parts;
    }

    /** The local reference of a space. */
    public static String join(List<String> spaces) {
        StringBuilder reference = new StringBuilder();
        for (String space : spaces) {
            reference.append(reference.isEmpty() ? "" : ".").append(escape(space).replace(":", "\\:"));
        }
        return reference.toString();
    }

    private static String escape(String name) {
        return name.replace("\\", "\\\\").replace(".", "\\.");
    }

    /** The nested page called {@code name} directly in a space. */
    public static PageRef nested(List<String> spaces, String name) {
        List<String> own = new ArrayList<>(spaces);
        own.add(name);
        return new PageRef(own, HOME);
    }

    public PageRef sibling(String otherName) {
        return new PageRef(spaces, otherName);
    }

    /** The name that people know the page by: for a nested page, that of its space. */
    public String displayName() {
        return HOME.equals(name) ? spaces.get(spaces.size() - 1) : name;
    }

    /** The space of the pages below this one. For a terminal page, that is the space of its name. */
    public List<String> below() {
        return HOME.equals(name) ? spaces : nested(spaces, name).spaces();
    }

    public boolean isUnder(List<String> space) {
        return spaces.size() >= space.size() && spaces.subList(0, space.size()).equals(space);
    }

    public String space() {
        return join(spaces);
    }

    @Override
    public String toString() {
        return space() + '.' + escape(name);
    }
}
