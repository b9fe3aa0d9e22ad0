package org.xwiki.contrib.xapp;

/**
 * What must hold for a write to go ahead. It is checked under the same lock as the write.
 *
 * @param existing true if a missing item is {@code not_found} rather than created
 * @param ifMatch null, {@code *} or a list of entity tags, as in the HTTP header
 * @param ifNoneMatch likewise
 * @since 1.0
 */
public record Preconditions(boolean existing, String ifMatch, String ifNoneMatch) {
    /** The write goes ahead whatever is there. */
    public static final Preconditions NONE = new Preconditions(false, null, null);

    /** The item must exist. */
    public static final Preconditions EXISTING = new Preconditions(true, null, null);
}
