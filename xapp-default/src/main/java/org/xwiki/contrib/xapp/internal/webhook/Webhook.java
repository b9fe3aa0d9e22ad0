package org.xwiki.contrib.xapp.internal.webhook;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.journal.Subscription;

/**
 * The settings of a webhook's subscription. Its JSON is part of the tables' format.
 *
 * @param query null for every item
 * @param owner the administrator whose rights it has
 * @param problem why xapp has switched it off, or null
 */
public record Webhook(String url, List<String> events, String query, String owner, String secret, String problem) {
    static final List<String> EVENTS = List.of("created", "updated", "deleted");

    private static final String SECRET_PREFIX = "whsec_";

    private static final int SECRET_BYTES = 32;

    static Webhook of(Subscription subscription) {
        return Json.read(subscription.settings(), Webhook.class);
    }

    /** One with no URL yet. */
    static Webhook fresh(String owner) {
        byte[] key = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(key);
        return new Webhook(null, EVENTS, null, owner, SECRET_PREFIX + Base64.getEncoder().encodeToString(key), null);
    }

    static String id(Subscription subscription) {
        return HexFormat.of().toHexDigits(subscription.id());
    }

    Webhook withProblem(String text) {
        return new Webhook(url, events, query, owner, secret, text);
    }

    /** The header {@code webhook-signature} of Standard Webhooks. */
    String sign(String message, long seconds, String body) {
        byte[] key = Base64.getDecoder().decode(secret.substring(SECRET_PREFIX.length()));
        return "v1," + Base64.getEncoder().encodeToString(
            new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmac(message + '.' + seconds + '.' + body));
    }

    /** Leaves out the secret, and the URL, which may hold one. */
    @Override
    public String toString() {
        return "a webhook of " + owner;
    }
}
