package org.xwiki.contrib.xapp.internal.bulk.cell;

import java.util.Set;

/** Finds the keys of a list field that a text can stand for. */
@FunctionalInterface
public interface KeyFinder {
    /** None, one, or several that fit equally well. */
    Set<String> find(String text);

    /** Hears of a text before it is asked for, so that many can be looked up at once. */
    default void expect(String text) {
    }
}
