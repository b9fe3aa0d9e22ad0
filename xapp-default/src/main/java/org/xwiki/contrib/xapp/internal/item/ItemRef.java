package org.xwiki.contrib.xapp.internal.item;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Where an item is: an object of the app's class on a page. For {@code @pages} the number is 0. */
public record ItemRef(PageRef page, int number) {
}
