package org.xwiki.contrib.xapp.sandbox;

public class SandboxException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public SandboxException(String message) { }
    public SandboxException(String message, Throwable cause) { }
}
