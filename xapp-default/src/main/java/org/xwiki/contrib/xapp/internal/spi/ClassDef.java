package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;

/**
 * A class with at least one field.
 *
 * @param properties in the class's order, disabled ones included
 * @param customMapped whether some values are kept in a table of the class's own
 */
public record ClassDef(PageRef reference, List<PropertyDef> properties, boolean customMapped) {
}
