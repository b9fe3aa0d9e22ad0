package org.xwiki.contrib.xapp;

import java.util.List;
import java.util.Map;

import org.xwiki.stability.Unstable;

/**
 * One page of what is wrong with an app's items. Each entry has {@code id}, {@code field}, {@code code} and
 * {@code message}.
 *
 * @since 1.1
 */
@Unstable
public interface ViolationList extends List<Map<String, Object>> {
    /** The number of violations, or null unless the option {@code total} asked for it. */
    Long getTotal();

    /** The cursor of the next page, for the option {@code after}; null on the last page. */
    String getNext();
}
