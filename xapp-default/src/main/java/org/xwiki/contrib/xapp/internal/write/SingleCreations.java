package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.sql.Hashes;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;

/** Creates an item once for each idempotency key, however often and on whichever nodes it is asked to. */
@Component(roles = SingleCreations.class)
@Singleton
public class SingleCreations {
    private static final int LONGEST_KEY = 255;

    /** One creation in so many clears the table of expired keys. */
    private static final int CLEARED_EVERY = 100;

    @Inject
    private ItemWriter writer;

    @Inject
    private ItemReader reader;

    @Inject
    private Parents parents;

    @Inject
    private ExistingPages existing;

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    /** Ends a store that finds its work done. */
    private static final class Repeat extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient ItemRef place;

        Repeat(ItemRef place) {
            super(null, null, false, false);
            this.place = place;
        }
    }

    public StoreResult store(App app, String given, Map<String, ?> sent) {
        guard.checkWritable();
        if (StringUtils.isBlank(given) || given.length() > LONGEST_KEY) {
            throw Errors.badRequest("An Idempotency-Key has from 1 to " + LONGEST_KEY + " characters");
        } else if (app.isPages()) {
            return writer.store(app, Target.of(null), sent, Preconditions.NONE, PlannedWrites.none());
        }
        WriteBody body = WriteBody.parse(sent);
        List<String> owner = List.of(app.className(), access.user(), given);
        IdempotencyKey key = new IdempotencyKey(Hashes.of(owner), Hashes.of(List.of(owner.toString(), text(sent))),
            database.kind());
        Target target = target(app, key, body.under());
        if (app.definition().itemId() != null) {
            guard.check(Right.EDIT, target.place().page(), ItemReader.name(target.id()));
            prepareTable(key);
        }
        try {
            return create(app, target, key, body.with(key));
        } catch (Repeat repeat) {
            return new StoreResult(reader.item(madeBefore(app, repeat.place)), StoreResult.Outcome.UNCHANGED);
        }
    }

    private StoreResult create(App app, Target target, IdempotencyKey key, WriteBody body) {
        try {
            return writer.store(app, target, state -> {
                checkFirst(app, target, key);
                return body;
            }, new Preconditions(false, null, "*"), PlannedWrites.none(), null);
        } catch (XAppException e) {
            // The first request may have ended just now, and taken a unique value or closed the page to its creator.
            checkFirst(app, target, key);
            throw e;
        }
    }

    private static String text(Map<String, ?> body) {
        try {
            return Json.MAPPER.writer(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS).writeValueAsString(body);
        } catch (JsonProcessingException e) {
            throw Errors.badRequest("Under an idempotency key, the body can hold only what JSON can");
        }
    }

    /** The first of the key's ids that is free, or that this key has taken within its lifetime. */
    private Target target(App app, IdempotencyKey key, String under) {
        for (int attempt = 0;; attempt++) {
            Target target = parents.place(app, Target.generated(app, key.id(attempt)), under, PlannedWrites.none());
            if (existing.among(List.of(target.place().page())).isEmpty() || made(app, key).isPresent()
                || wasDeleted(target)) {
                return target;
            }
        }
    }

    /**
     * The page and the GUID of the key's item, wherever it now lies. They are asked of the database, which has heard of
     * every node's writes.
     */
    private Optional<Object[]> made(App app, IdempotencyKey key) {
        return Sql.of("select o.xwo_name, o.xwo_guid from xwikidoc d, xwikiobjects o where d.xwd_creation_date > {}"
            + " and d.xwd_translation = 0 and o.xwo_name = d.xwd_fullname and o.xwo_classname = {}"
            + " and o.xwo_guid like {}", IdempotencyKey.oldest(), app.className(), key.prefix() + "%").rows(database)
            .stream().findFirst();
    }

    private boolean wasDeleted(Target target) {
        return !Sql.of("select 1 from xwikirecyclebin where xdd_fullname = {} and xdd_date > {}",
            target.place().page().toString(), IdempotencyKey.oldest()).rows(database).isEmpty();
    }

    private void prepareTable(IdempotencyKey key) {
        IdempotencyTable table = new IdempotencyTable(database);
        if (table.exists()) {
            database.write(
                () -> key.key() % CLEARED_EVERY == 0 ? table.dropExpired() : table.dropExpired(List.of(key.key())));
        } else {
            OwnTables.create(database, table::exists, table::create);
        }
    }

    private void checkFirst(App app, Target target, IdempotencyKey key) {
        // Read first, so that a row with no item means that the item has gone, and not that it has just come.
        boolean used = app.definition().itemId() == null ? wasDeleted(target) : new IdempotencyTable(database).has(key);
        made(app, key).ifPresent(found -> {
            throw key.guid().equals(found[1]) ? new Repeat(new ItemRef(PageRef.parse((String) found[0]), 0))
                : Errors.invalid("@key", "value", "This Idempotency-Key was already used with another body");
        });
        if (used) {
            throw gone();
        }
    }

    private ItemState madeBefore(App app, ItemRef place) {
        ItemState state = ItemState.on(app, place, reader.latest(place.page()).orElse(null));
        guard.check(Right.VIEW, place.page(), "the item that was made under this Idempotency-Key");
        if (!state.exists()) {
            throw gone();
        }
        return state;
    }

    private static XAppException gone() {
        return new XAppException(ErrorCode.CONFLICT,
            "The item that was made under this Idempotency-Key has since been deleted");
    }
}
