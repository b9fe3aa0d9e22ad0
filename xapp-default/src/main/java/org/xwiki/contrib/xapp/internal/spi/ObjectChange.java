package org.xwiki.contrib.xapp.internal.spi;

import java.util.Map;

/**
 * Sets some values of an object, which is added under that number if it is missing, or removes the object.
 *
 * @param values as {@link Storage} describes, with passwords already hashed; null to remove the object
 * @param guid for a new object, what {@code xwikiobjects} will have as its GUID; null for a random one
 */
public record ObjectChange(String className, int number, Map<String, Object> values, String guid) {
    public ObjectChange(String className, int number, Map<String, Object> values) {
        this(className, number, values, null);
    }
}
