package org.xwiki.contrib.xapp.internal.claim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Tells who holds a claim, and draws numbers. Pages can change unseen, so each node first compares an app's claims
 * with its pages: after a start, after a change of its class, and after any fault of the tables.
 */
@Component(roles = Claims.class)
@Singleton
public class Claims {
    private static final int ATTEMPTS = 5;

    /** By wiki and class, the signature that this node has compared; 0 if none. Each is also the lock for that. */
    private final Map<List<String>, AtomicLong> compared = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Logger logger;

    public ClaimRules rules(App app) {
        return ClaimRules.of(app, wiki.id());
    }

    /**
     * Starts what a write of a page will do in its transaction.
     *
     * @param binding whether it may refuse the write
     */
    public ClaimUpdate update(PageRef page, boolean binding) {
        return new ClaimUpdate(page, binding, database.kind(), this::distrust);
    }

    /** Sees that the app's claims are complete. */
    public void prepare(ClaimRules rules) {
        holders(rules, List.of());
    }

    /** The items that make some claims, by claim. Each is read, so that a claim left behind takes no value. */
    public Map<Long, List<ItemRow>> holders(ClaimRules rules, Collection<Long> claims) {
        ClaimTable table = new ClaimTable(database);
        Set<ClaimTable.Held> held = whenSound(rules, () -> database.inTransaction(() ->
            table.state(rules.id()) == rules.signature() ? Optional.of(table.ofClaims(claims, false))
                : Optional.empty()));
        Set<Long> asked = new HashSet<>(claims);
        Map<Long, List<ItemRow>> holders = new HashMap<>();
        for (List<Long> ids : Sql.chunks(held.stream().map(ClaimTable.Held::item).distinct().toList())) {
            new Mending(database, rules).some(ids).forEach(row -> rules.claims(row::value).keySet().stream()
                .filter(asked::contains)
                .forEach(claim -> holders.computeIfAbsent(claim, any -> new ArrayList<>()).add(row)));
        }
        return holders;
    }

    /** The next number of a sequence, above a floor. It is committed at once, so a write that fails leaves a gap. */
    public long draw(ClaimRules rules, Field sequence, long floor) {
        return whenSound(rules,
            () -> database.write(() -> new ClaimTable(database).draw(rules.counter(sequence), floor)));
    }

    /** Follows a change of the definition, and compares the claims with the pages whatever this node knows. */
    public void redefine(ClaimRules former, ClaimRules rules) {
        if (!former.isEmpty()) {
            change(table -> {
                former.sequences().stream().filter(field -> !rules.app().definition().of(field).sequence())
                    .forEach(field -> table.dropCounter(former.counter(field)));
                if (rules.isEmpty()) {
                    table.drop(rules.id());
                }
            });
        }
        if (!rules.isEmpty()) {
            distrust(rules);
            prepare(rules);
        }
    }

    /** Forgets an earlier app of this class, so that a new one's numbers start again. */
    public void drop(String className) {
        change(table -> table.drop(ClaimRules.id(className)));
    }

    private void change(Consumer<ClaimTable> work) {
        if (new Tables(database).exist()) {
            ClaimTable table = new ClaimTable(database);
            database.write(() -> {
                table.lock(List.of());
                work.accept(table);
                return null;
            });
        }
    }

    public void onChange(PageChangedEvent change) {
        // A provider can make a template of any item, whose changes then go unseen.
        if (change.page() == null || change.objectClasses().contains(KnownClasses.TEMPLATE_PROVIDER)) {
            compared.keySet().removeIf(key -> key.get(0).equals(change.wiki()));
        } else if (change.definesClass()) {
            compared.remove(List.of(change.wiki(), change.page().toString()));
        }
    }

    private void distrust(ClaimRules rules) {
        compared.remove(List.of(rules.wiki(), rules.app().className()));
    }

    /** @param work gives nothing, or fails, if the tables are not what they should be; they are then mended */
    private <T> T whenSound(ClaimRules rules, Supplier<Optional<T>> work) {
        RuntimeException failure = new IllegalStateException("Another node or an import keeps resetting them");
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            List<String> key = List.of(rules.wiki(), rules.app().className());
            AtomicLong slot = compared.computeIfAbsent(key, any -> new AtomicLong());
            try {
                Optional<T> result = compareOnce(rules, slot) ? work.get() : Optional.empty();
                if (result.isPresent()) {
                    return result.get();
                }
            } catch (XAppException e) {
                throw e;
            } catch (RuntimeException e) {
                logger.warn("xapp's tables failed for [{}], and are read again from the pages: [{}]",
                    rules.app().className(), ExceptionUtils.getRootCauseMessage(e));
                failure = e;
            }
            compared.remove(key, slot);
        }
        throw Errors.internal("The constraints of the app could not be checked", failure);
    }

    private boolean compareOnce(ClaimRules rules, AtomicLong slot) {
        long signature = rules.signature();
        if (slot.get() != signature) {
            synchronized (slot) {
                if (slot.get() != signature) {
                    new Tables(database).create();
                    slot.set(new Mending(database, rules).all() ? signature : 0);
                }
            }
        }
        return slot.get() == signature;
    }
}
