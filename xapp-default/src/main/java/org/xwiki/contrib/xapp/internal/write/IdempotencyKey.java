package org.xwiki.contrib.xapp.internal.write;

import java.sql.Timestamp;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * What a creation leaves behind, so that a repeat finds its item. The hashes go into the new object's GUID, and the
 * generated id follows from the key. Only an item that a pattern names takes a row of {@link IdempotencyTable}.
 *
 * @param key a hash of the app, the user and the key
 * @param body a hash of that and the body
 */
record IdempotencyKey(long key, long body, Database.Kind kind) {
    static final Duration LIFETIME = Duration.ofHours(24);

    /** What was made before this has outlived its key. */
    static Timestamp oldest() {
        return new Timestamp(System.currentTimeMillis() - LIFETIME.toMillis());
    }

    /** A key that comes again after its lifetime finds its first id taken, and goes on to the next. */
    String id(int attempt) {
        return ItemIds.generate(Hashes.of(List.of(String.valueOf(key), String.valueOf(attempt))));
    }

    String guid() {
        return new UUID(key, body).toString();
    }

    /** What the GUID starts with, whatever the body. */
    String prefix() {
        return guid().substring(0, "00000000-0000-0000".length());
    }

    PageChange mark(PageChange change, ItemState item) {
        return change.withObjects(change.objects().stream().map(object -> object.values() != null
            && object.className().equals(item.app().className())
            ? new ObjectChange(object.className(), object.number(), object.values(), guid()) : object).toList());
    }

    Commit after(Commit commit, ItemState item) {
        return item.app().definition().itemId() == null ? commit : connection -> {
            commit.complete(connection);
            new IdempotencyTable(SqlRunner.on(connection, kind)).add(this, item.place().page());
        };
    }
}
