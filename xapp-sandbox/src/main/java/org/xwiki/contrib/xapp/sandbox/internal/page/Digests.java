package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.HexFormat;

import org.apache.commons.codec.digest.DigestUtils;

/** Keys that follow from what they name. */
public final class Digests {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Digests() {
    }

    public static long id(String... parts) {
        return ByteBuffer.wrap(DigestUtils.sha256(String.join("\0", parts))).getLong();
    }

    public static String of(byte[] bytes) {
        return DigestUtils.sha256Hex(bytes);
    }

    /** A secret in hexadecimal. */
    public static String random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
