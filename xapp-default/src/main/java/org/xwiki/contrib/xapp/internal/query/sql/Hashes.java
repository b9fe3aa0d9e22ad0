package org.xwiki.contrib.xapp.internal.query.sql;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;

import org.apache.commons.codec.digest.DigestUtils;

/** Makes the numbers that stand for texts in xapp's tables, where a key of any length must fit an index. */
public final class Hashes {
    private Hashes() {
    }

    /** Always above 0. Tables store these, so a change here needs a new format for each. */
    public static long of(List<String> parts) {
        String text = parts.stream().map(part -> part.length() + ":" + part).collect(Collectors.joining());
        return Math.max(1, ByteBuffer.wrap(DigestUtils.sha256(text)).getLong() >>> 1);
    }
}
