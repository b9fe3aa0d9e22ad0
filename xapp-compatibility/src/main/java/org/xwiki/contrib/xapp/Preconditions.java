package org.xwiki.contrib.xapp;

public record Preconditions(boolean existing, String ifMatch, String ifNoneMatch) {
    public static final Preconditions NONE = new Preconditions(false, null, null);
    public static final Preconditions EXISTING = new Preconditions(true, null, null);
}
