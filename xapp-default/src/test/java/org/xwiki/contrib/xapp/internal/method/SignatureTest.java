package org.xwiki.contrib.xapp.internal.method;

import java.util.Set;

import org.junit.jupiter.api.Test;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** One more reserved name would switch off the methods that apps have declared with it. */
class SignatureTest {
    @Test
    void theReservedNamesAreThoseOfTheFirstRelease() {
        assertEquals(Set.of("""
            aggregate batch call className clone constructor current deleteItem equals exportItems finalize getApp
            getApps getClass getClassName getCurrent getHistory getId getImport getItem getItems getMetaClass
            getMethods getProperty getSchema getTitle getValues hasOwnProperty hashCode id importItems invokeMethod
            length methodMissing newItem notify notifyAll propertyMissing revertItem setMetaClass setProperty
            storeItem then title toJSON toLocaleString toString valueOf wait""".split("\\s+")), Signature.RESERVED);
    }
}
