package org.xwiki.contrib.xapp.internal.item;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;

/** A page of items. */
public final class DefaultItemList extends AbstractList<Item> implements ItemList, RandomAccess {
    private final List<Item> items;

    private final Long total;

    private final String next;

    public DefaultItemList(List<? extends Item> items, Long total, String next) {
        this.items = new ArrayList<>(items);
        this.total = total;
        this.next = next;
    }

    @Override
    public Item get(int index) {
        return items.get(index);
    }

    /** Lets scripts sort the list in place. */
    @Override
    public Item set(int index, Item item) {
        return items.set(index, item);
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Long getTotal() {
        return total;
    }

    @Override
    public String getNext() {
        return next;
    }
}
