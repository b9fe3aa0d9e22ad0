package org.xwiki.contrib.xapp.internal.claim;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Locking;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.SqlRunner;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;

/**
 * What one write of a page does to the claims, inside its transaction. The checks before it give the messages; this
 * gives the guarantee, and only says that another writer came first.
 * <p>
 * Rows of XWiki's tables are locked before xapp's lock is taken, so the two cannot deadlock. Only {@link #checkEarly}
 * takes it sooner, and then the database may have to roll one of two writers back.
 */
public final class ClaimUpdate implements Commit {
    private static final Logger LOGGER = LoggerFactory.getLogger(ClaimUpdate.class);

    private final PageRef page;

    private final boolean binding;

    private final Database.Kind kind;

    private final Consumer<ClaimRules> distrust;

    /** The rules that the checks relied on, by {@link ClaimRules#id}, as is {@link #written}. */
    private final Map<Long, ClaimRules> apps = new HashMap<>();

    private final Map<Long, Set<Long>> written = new HashMap<>();

    private final Set<Long> checked = new HashSet<>();

    private final Set<Long> drawn = new HashSet<>();

    private final Set<Long> targets = new HashSet<>();

    private final Set<Long> removed = new HashSet<>();

    /** For each claim of a reference to what is removed, the items that are known to make it. */
    private final Map<Long, Set<Long>> referrers = new HashMap<>();

    ClaimUpdate(PageRef page, boolean binding, Database.Kind kind, Consumer<ClaimRules> distrust) {
        this.page = page;
        this.binding = binding;
        this.kind = kind;
        this.distrust = distrust;
    }

    /** The write stores or removes this item. */
    public void writes(ClaimRules rules, long item) {
        apps.put(rules.id(), rules);
        written.computeIfAbsent(rules.id(), any -> new HashSet<>()).add(item);
    }

    /** The checks found these claims free. */
    public void foundFree(Collection<Long> claims) {
        checked.addAll(claims);
    }

    /** The write's number comes from the sequence's counter. */
    public void drew(ClaimRules rules, Field sequence) {
        drawn.add(rules.counter(sequence));
    }

    /** The write refers to this item, which must outlast it. */
    public void needs(long target) {
        targets.add(target);
    }

    /** The write removes an item, to which none but the known ones may refer by this claim. */
    public void removes(long target, ClaimRules rules, long claim, Collection<Long> known) {
        apps.put(rules.id(), rules);
        removed.add(target);
        referrers.computeIfAbsent(claim, any -> new HashSet<>()).addAll(known);
    }

    public boolean isEmpty() {
        return apps.isEmpty() && targets.isEmpty();
    }

    @Override
    public void checkEarly(Connection connection) {
        if (binding && !removed.isEmpty()) {
            SqlRunner database = SqlRunner.on(connection, kind);
            guarded(() -> {
                new Locking(kind).exclusive(objects(removed)).rows(database);
                checkReferrers(lock(database));
            });
        }
    }

    @Override
    public void complete(Connection connection) throws SQLException {
        if (isEmpty()) {
            return;
        }
        // Without one, PostgreSQL could not go on with a transaction in which a statement has failed.
        Savepoint start = binding ? null : connection.setSavepoint();
        try {
            guarded(() -> run(SqlRunner.on(connection, kind)));
        } catch (StalePageException e) {
            if (binding) {
                throw e;
            }
            connection.rollback(start);
        }
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (IllegalStateException e) {
            LOGGER.warn("xapp's tables failed while [{}] was written: [{}]", page,
                ExceptionUtils.getRootCauseMessage(e));
            apps.values().forEach(distrust);
            throw new StalePageException(page);
        }
    }

    private void run(SqlRunner database) {
        Locking locking = new Locking(kind);
        refuseIf(!targets.isEmpty() && locking.keeping(objects(targets)).rows(database).size() < targets.size());
        if (apps.isEmpty()) {
            return;
        }
        Map<Long, List<ItemRow>> rows = new HashMap<>();
        written.forEach((app, items) -> rows.put(app,
            new ItemRows(database, apps.get(app).app(), apps.get(app).fields()).read(items, locking::latest)));
        ClaimTable table = lock(database);
        rows.forEach((app, items) -> replace(table, apps.get(app), items));
        checkReferrers(table);
    }

    private Sql objects(Set<Long> ids) {
        return Sql.of("select xwo_id from xwikiobjects where {}", new Dialect(kind).among(Sql.of("xwo_id"), ids));
    }

    /** Takes the lock, and sees that the claims are still those of the rules that this node knows. */
    private ClaimTable lock(SqlRunner database) {
        ClaimTable table = new ClaimTable(database);
        Map<Long, Long> states = table.lock(apps.keySet());
        apps.forEach((app, rules) -> {
            long state = states.getOrDefault(app, 0L);
            refuseIf(state != rules.signature());
            if (Math.abs(state) != rules.signature()) {
                table.dropState(app);
            }
        });
        return table;
    }

    private void replace(ClaimTable table, ClaimRules rules, List<ItemRow> rows) {
        Set<ClaimTable.Held> held = table.ofItems(rules.id(), written.get(rules.id()), true);
        Set<ClaimTable.Held> wanted = Mending.wanted(rules, rows);
        Map<Long, ClaimRules.Rule> unique = new HashMap<>();
        rows.forEach(row -> rules.claims(row::value).forEach((claim, rule) -> {
            if (!rule.reference() && !held.contains(new ClaimTable.Held(row.id(), claim))) {
                unique.put(claim, rule);
            }
        }));
        for (ClaimTable.Held other : binding ? table.ofClaims(unique.keySet(), true) : Set.<ClaimTable.Held>of()) {
            if (!held.contains(other) || wanted.contains(other)) {
                // The checks saw no such claim coming, so the table or the counter may be behind the pages.
                if (!checked.contains(other.claim())) {
                    distrust.accept(rules);
                }
                refuseIf(true);
            }
        }
        table.replace(rules.id(), held, wanted);
        rules.sequences().stream().filter(field -> !drawn.contains(rules.counter(field))
            && unique.values().stream().anyMatch(rule -> rule.fields().contains(field)))
            .forEach(field -> table.raise(rules.id(), rules.counter(field), Mending.highest(field, rows)));
    }

    private void checkReferrers(ClaimTable table) {
        refuseIf(table.ofClaims(referrers.keySet(), true).stream()
            .anyMatch(held -> !referrers.get(held.claim()).contains(held.item())));
    }

    private void refuseIf(boolean overtaken) {
        if (binding && overtaken) {
            throw new StalePageException(page);
        }
    }
}

