package org.xwiki.contrib.xapp;

import java.util.List;

public interface ItemList extends List<Item> {
    Long getTotal();
    String getNext();
}
