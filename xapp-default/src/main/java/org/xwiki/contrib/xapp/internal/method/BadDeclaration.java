package org.xwiki.contrib.xapp.internal.method;

/** Why a method cannot run, in words for its author. */
final class BadDeclaration extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadDeclaration(String message) {
        super(message, null, false, false);
    }
}
