package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.util.function.Supplier;

import org.xwiki.contrib.xapp.sandbox.SandboxException;

/**
 * A file of page XML.
 *
 * @param origin where it is, for messages
 * @param digest of its bytes
 */
record PageFile(String origin, String digest, Element root) {
    /** Does work on a file, and names the file in what goes wrong. */
    static <T> T within(String origin, Supplier<T> work) {
        try {
            return work.get();
        } catch (SandboxException e) {
            throw new SandboxException("Cannot load " + origin + ": " + e.getMessage(), e);
        }
    }
}
