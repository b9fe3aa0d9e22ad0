package org.xwiki.contrib.xapp.internal.query.hql;

import java.util.List;

import org.xwiki.contrib.xapp.internal.item.ItemRef;

/**
 * An item that a statement found, before its values are read.
 *
 * @param id what {@link Source#id} gave
 * @param creator null unless the row is yet to be sifted by rights
 * @param keys its place in the order, with null for an empty value
 */
public record Row(long id, ItemRef item, String creator, List<Object> keys) {
}
