package org.xwiki.contrib.xapp.test.benchmark;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

/**
 * One wiki's copy of the app. The values of entry n are worked out here as in fill.sql, to check answers against.
 *
 * @param visible how many of the entries the benchmark's user may view
 * @param pages what XWiki saves, with entry 0
 * @param sql runs after fill.sql, in its transaction
 */
record Fill(String wiki, int entries, int visible, XClass type, Supplier<List<Page>> pages, String sql) {
    static final List<String> GENRES = List.of("drama", "action", "scifi", "comedy", "horror");

    static Fill plain(String wiki, int entries) {
        return new Fill(wiki, entries, entries, Bench.TYPE, () -> List.of(seed(Bench.TYPE, Bench.VALUES)), "");
    }

    static Page seed(XClass type, Object... values) {
        return Page.of("Bench.E0.WebHome").title("Entry 0").object(type, values);
    }

    static String id(int entry) {
        return "E" + entry;
    }

    static String genre(int entry) {
        return GENRES.get(entry % GENRES.size());
    }

    static int budget(int entry) {
        return dice(entry, "budget", 200_000_000);
    }

    /** Entry 0 is saved with the value 0. */
    static int dice(int entry, String salt, int sides) {
        byte[] hash = Kit.io(() -> MessageDigest.getInstance("MD5"))
            .digest((salt + entry).getBytes(StandardCharsets.UTF_8));
        return entry == 0 ? 0 : (ByteBuffer.wrap(hash).getInt() >>> 4) % sides;
    }
}
