package org.xwiki.contrib.xapp.internal.claim;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;

/**
 * The statements on xapp's tables. Claims are written only under {@link #lock}, one for the wiki, so that writers can
 * neither miss each other's claims nor deadlock over them.
 */
public record ClaimTable(SqlRunner database) {
    /** That an item makes a claim. Several may make the same: imports are not refused, and constraints come later. */
    record Held(long item, long claim) {
    }

    /**
     * Has the claims of some classes' items read again from the pages. It is for a host that writes many pages in the
     * connection's transaction, and whose database has the tables.
     */
    public static void invalidate(Connection connection, Database.Kind kind, Collection<String> classNames) {
        ClaimTable table = new ClaimTable(SqlRunner.on(connection, kind));
        table.lock(classNames.stream().map(ClaimRules::id).toList()).keySet().forEach(table::dropState);
    }

    /**
     * Waits for the wiki's lock, which is held until the transaction ends.
     *
     * @return the state of those of the apps that have one
     */
    Map<Long, Long> lock(Collection<Long> apps) {
        if (database.kind() == Database.Kind.HSQLDB) {
            Sql.of("update xapp_state set xs_value = xs_value where xs_id = {}", Tables.LOCK).update(database);
        }
        Map<Long, Long> states = new HashMap<>();
        locking().exclusive(Sql.of("select xs_id, xs_value from xapp_state where {} order by xs_id",
            Sql.in(Sql.of("xs_id"), Stream.concat(Stream.of(Tables.LOCK), apps.stream()).toList())))
            .forEach(database, row -> states.put((Long) row[0], (Long) row[1]));
        if (states.remove(Tables.LOCK) == null && !states.isEmpty()) {
            throw new IllegalStateException("xapp_state has lost its first row");
        }
        return states;
    }

    /** The signature of the rules that an app's claims are complete for, negated while they are being read; or 0. */
    long state(long app) {
        return Sql.of("select xs_value from xapp_state where xs_id = {}", app).rows(database).stream()
            .map(row -> (Long) row[0]).findFirst().orElse(0L);
    }

    void setState(long app, long state) {
        dropState(app);
        write(Sql.of("insert into xapp_state (xs_id, xs_value) values ({}, {})", app, state));
    }

    void dropState(long app) {
        write(Sql.of("delete from xapp_state where xs_id = {}", app));
    }

    List<Long> items(long app) {
        List<Long> items = new ArrayList<>();
        Sql.of("select distinct xc_item from xapp_claims where xc_app = {}", app)
            .forEach(database, row -> items.add((Long) row[0]));
        return items;
    }

    /** @param locked whether the caller holds the lock, and so needs the latest rows */
    Set<Held> ofItems(long app, Collection<Long> items, boolean locked) {
        return select(Sql.of("xc_app = {} and {}", app, Dialect.of(database).among(Sql.of("xc_item"), items)), locked);
    }

    Set<Held> ofClaims(Collection<Long> claims, boolean locked) {
        Set<Held> held = new LinkedHashSet<>();
        Sql.chunks(claims).forEach(chunk -> held.addAll(select(Sql.in(Sql.of("xc_claim"), chunk), locked)));
        return held;
    }

    private Set<Held> select(Sql condition, boolean locked) {
        Set<Held> held = new LinkedHashSet<>();
        Sql select = Sql.of("select xc_item, xc_claim from xapp_claims where {}", condition);
        (locked ? locking().latest(select) : select)
            .forEach(database, row -> held.add(new Held((Long) row[0], (Long) row[1])));
        return held;
    }

    /** Writes the difference between what the table holds and what it should. */
    void replace(long app, Set<Held> held, Set<Held> wanted) {
        held.stream().filter(each -> !wanted.contains(each)).forEach(each -> write(Sql.of(
            "delete from xapp_claims where xc_claim = {} and xc_item = {}", each.claim(), each.item())));
        Sql.chunks(wanted.stream().filter(each -> !held.contains(each))
            .map(each -> Sql.of("({}, {}, {})", app, each.item(), each.claim())).toList()).forEach(rows -> write(
                Sql.of("insert into xapp_claims (xc_app, xc_item, xc_claim) values {}", Sql.join(", ", rows))));
    }

    /** Makes a counter if it is missing, and sees that it is at no less than a number. Hold the lock. */
    void raise(long app, long counter, long highest) {
        List<Object[]> rows = locking().exclusive(
            Sql.of("select xn_highest from xapp_counters where xn_id = {}", counter)).rows(database);
        if (rows.isEmpty()) {
            write(Sql.of("insert into xapp_counters (xn_id, xn_app, xn_highest) values ({}, {}, {})", counter, app,
                Math.max(0, highest)));
        } else if ((Long) rows.get(0)[0] < highest) {
            write(Sql.of("update xapp_counters set xn_highest = {} where xn_id = {} and xn_highest < {}", highest,
                counter, highest));
        }
    }

    /** The counter's next number that is above a floor; empty if there is no such counter. */
    Optional<Long> draw(long counter, long floor) {
        write(Sql.of("update xapp_counters set xn_highest = greatest(xn_highest, cast({} as "
            + (database.kind() == Database.Kind.MARIADB ? "signed" : "bigint") + ")) + 1 where xn_id = {}"
            + " and xn_highest < " + Long.MAX_VALUE, Math.min(floor, Long.MAX_VALUE - 1), counter));
        return Sql.of("select xn_highest from xapp_counters where xn_id = {}", counter).rows(database).stream()
            .map(row -> (Long) row[0]).findFirst();
    }

    /** Drops all that is known of an app. Hold the lock. */
    void drop(long app) {
        dropState(app);
        write(Sql.of("delete from xapp_claims where xc_app = {}", app));
        write(Sql.of("delete from xapp_counters where xn_app = {}", app));
    }

    void dropCounter(long counter) {
        write(Sql.of("delete from xapp_counters where xn_id = {}", counter));
    }

    private void write(Sql statement) {
        locking().write(statement).update(database);
    }

    private Locking locking() {
        return new Locking(database.kind());
    }
}

