package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.util.List;

import com.fasterxml.jackson.annotation.JsonCreator;

/**
 * A file on a page. Its JSON is part of the format of a data folder.
 *
 * @param parts the digests of its bytes, in pieces that any database takes in one statement
 * @param author empty for a file that 1.0 stored, of which nothing but the bytes is known
 */
public record StoredFile(List<String> parts, long size, String version, long date, String author) {
    public static final String FIRST_VERSION = "1.1";

    /** 1.0 kept only the digest of the whole. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static StoredFile of(String digest) {
        return new StoredFile(List.of(digest), 0, FIRST_VERSION, 0, "");
    }

    public String nextVersion() {
        int dot = version.indexOf('.');
        return version.substring(0, dot + 1) + (Long.parseLong(version.substring(dot + 1)) + 1);
    }
}
