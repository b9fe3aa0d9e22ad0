package org.xwiki.contrib.xapp.sandbox;

/** The sandbox could not start, load a file or run a script. The message names the cause, for a person to read. */
public class SandboxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure that the sandbox found by itself. */
    public SandboxException(String message) {
        super(message);
    }

    /** A failure that another one led to; the message must make sense without it. */
    public SandboxException(String message, Throwable cause) {
        super(message, cause);
    }
}
