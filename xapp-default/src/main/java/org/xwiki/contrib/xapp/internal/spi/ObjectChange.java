package org.xwiki.contrib.xapp.internal.spi;

import java.util.Map;

/**
 * Sets some values of an object, which is added under that number if it is missing, or removes the object.
 *
 * @param values as {@link Storage} describes, with passwords already hashed; null to remove the object
 */
public record ObjectChange(String className, int number, Map<String, Object> values) {
}
