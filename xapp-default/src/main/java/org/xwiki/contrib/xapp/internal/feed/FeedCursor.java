package org.xwiki.contrib.xapp.internal.feed;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;

/**
 * Where a client is in a feed.
 *
 * @param place that of the last entry of the journal that it has dealt with
 * @param after the listing's cursor while the client is still being given every item; else empty
 * @param seal ties the other two to the feed's secret and to what decided the caller's view
 */
record FeedCursor(long place, String after, long seal) {
    private static final int RADIX = 36;

    private static final Pattern FORM = Pattern.compile("([0-9a-z]{1,12})\\.([0-9a-f]{16})(?:\\.(.+))?");

    /** @param view as {@link Views#of} gives it */
    static FeedCursor of(long place, String after, long secret, String view) {
        return new FeedCursor(place, after,
            Hashes.of(List.of(String.valueOf(secret), view, String.valueOf(place), after)));
    }

    static FeedCursor parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw Errors.badRequest("The option since must be \"now\", or the next of an earlier answer; got "
                + Errors.quote(text));
        }
        return new FeedCursor(Long.parseLong(parts.group(1), RADIX), Objects.toString(parts.group(3), ""),
            HexFormat.fromHexDigitsToLong(parts.group(2)));
    }

    /** Whether this feed gave it out, to someone who saw the app as the caller does now. */
    boolean isOf(long secret, String view) {
        return equals(of(place, after, secret, view));
    }

    @Override
    public String toString() {
        return Long.toString(place, RADIX) + '.' + HexFormat.of().toHexDigits(seal)
            + (after.isEmpty() ? "" : '.' + after);
    }
}
