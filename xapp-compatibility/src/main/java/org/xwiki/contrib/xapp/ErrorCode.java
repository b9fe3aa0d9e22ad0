package org.xwiki.contrib.xapp;

public enum ErrorCode {
    BAD_REQUEST, UNAUTHENTICATED, FORBIDDEN, NOT_FOUND, CONFLICT, AMBIGUOUS, PRECONDITION_FAILED, TOO_LARGE,
    UNSUPPORTED_MEDIA_TYPE, INVALID, INTERNAL;
    public native int getStatus();
    @Override
    public native String toString();
}
