package org.xwiki.contrib.xapp;

import java.util.Map;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * One object of an app's class. Changes stay in memory until the item is stored.
 *
 * @since 1.0
 */
public interface Item {
    /** Null for a new item whose id is yet to be generated. */
    String getId();

    boolean isNew();

    /** The fields, in the class's order; changing this map changes the item. */
    Map<String, Object> getData();

    /** The page that holds the item; {@code title}, {@code content} and {@code hidden} can be changed. */
    Map<String, Object> getDoc();

    /** For each expanded reference field, its target item (or null), or the list of them. */
    Map<String, Object> getExpanded();

    Object get(String field);

    void set(String field, Object value);

    /** The envelope: {@code id}, {@code new}, {@code data}, {@code doc}, and {@code expanded} when asked for. */
    @JsonValue
    Map<String, Object> toJSON();
}
