package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.util.function.Supplier;

import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;

/**
 * A file of page XML. It is parsed again when its turn comes, as a tree takes many times the memory of its bytes.
 *
 * @param origin where it is, for messages
 * @param id that of the page or translation in it
 */
record PageFile(String origin, long id, byte[] xml) {
    String digest() {
        return Digests.of(xml);
    }

    Element root() {
        return Element.parse(xml);
    }

    /** Does work on a file, and names the file in what goes wrong. */
    static <T> T within(String origin, Supplier<T> work) {
        try {
            return work.get();
        } catch (SandboxException e) {
            throw new SandboxException("Cannot load " + origin + ": " + e.getMessage(), e);
        }
    }
}
