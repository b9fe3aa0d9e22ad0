package org.xwiki.contrib.xapp.sandbox.internal.page;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;

import org.apache.commons.codec.digest.DigestUtils;

/** Passwords in XWiki's stored form, {@code hash:ALGORITHM:SALT:DIGEST}; old ones have no salt. */
public final class Passwords {
    private static final String HASH = "hash:";

    private Passwords() {
    }

    public static String store(ClassField field, String password) {
        if (!"Hash".equals(field.setting("storageType", "Hash"))) {
            return password;
        }
        return hash(field.setting("algorithm", "SHA-512"), Digests.random(32), password);
    }

    public static boolean matches(String stored, String password) {
        String[] parts = stored.split(":");
        String expected = password;
        if (stored.startsWith(HASH)) {
            if (parts.length < 3 || DigestUtils.getDigest(parts[1], null) == null) {
                return false;
            }
            expected = hash(parts[1], parts.length > 3 ? parts[2] : "", password);
        }
        return !stored.isEmpty() && same(stored, expected);
    }

    /** Compares secrets in constant time. */
    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8));
    }

    private static String hash(String algorithm, String salt, String password) {
        byte[] digest = DigestUtils.getDigest(algorithm).digest((salt + password).getBytes(StandardCharsets.UTF_8));
        return HASH + algorithm + ":" + (salt.isEmpty() ? "" : salt + ":") + HexFormat.of().formatHex(digest);
    }
}
