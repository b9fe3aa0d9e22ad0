package org.xwiki.contrib.xapp.internal.method;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.AppMethod;
import org.xwiki.contrib.xapp.AppMethod.Kind;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemChangedEvent;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.journal.EventQueue;
import org.xwiki.contrib.xapp.internal.journal.ItemEvent;
import org.xwiki.contrib.xapp.internal.journal.Subscription;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.observation.ObservationManager;

/** Runs the rules after the fact, and sends {@link ItemChangedEvent}, for each event in an app's queue. */
@Component(roles = AfterRules.class)
@Singleton
public class AfterRules {
    private static final int DEEPEST = 8;

    /** How long an event waits for this node to hear of the rule that another node queued it for. */
    private static final long UNHEARD_MILLIS = 5_000;

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private MethodIndex index;

    @Inject
    private JavaMethods components;

    @Inject
    private ItemListeners listeners;

    @Inject
    private Trust trust;

    @Inject
    private Runner runner;

    @Inject
    private RuleFailures failures;

    @Inject
    private Catalog catalog;

    @Inject
    private ItemReader reader;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Provider<ObservationManager> observation;

    @Inject
    private Logger logger;

    /** Gives a queue to each app that has such a rule or a listener, and has none yet. */
    public void subscribe() {
        Stream.of(index.withAfterRules().stream(), listeners.classNames(),
                components.all().filter(each -> Signature.runsAfter(each.getKind())).map(AppMethod::getApp))
            .flatMap(names -> names).distinct().map(name -> Subscription.only(Subscription.Kind.RULES, name, Set.of()))
            .filter(wanted -> subscriptions.find(wanted.id()).isEmpty() && isWanted(wanted.className())).toList()
            .forEach(subscriptions::add);
    }

    /** Whether a class has a listener, or a rule after the fact by someone who speaks for it. */
    public boolean isWanted(String className) {
        return app(className).filter(app -> listeners.classNames().anyMatch(className::equals)
            || Stream.concat(trust.declared(app).stream().map(Declaration::kind),
                components.of(app).stream().map(AppMethod::getKind)).anyMatch(Signature::runsAfter)).isPresent();
    }

    private Optional<App> app(String className) {
        return PageRef.tryParse(className).flatMap(catalog::ofClass).filter(app -> !app.customMapped());
    }

    /**
     * The authors of such rules who may view a page that is about to be deleted, or the space of one that is about to
     * be saved. Empty if none of its classes has such a rule.
     */
    public Optional<List<String>> authorsWhoMayView(PageRef page, Set<String> classes, boolean deletion) {
        List<String> authors = classes.stream().filter(index.withAfterRules()::contains)
            .flatMap(name -> app(name).stream()).flatMap(app -> trust.declared(app).stream())
            .filter(rule -> Signature.runsAfter(rule.kind())).map(Declaration::author).distinct().toList();
        return authors.isEmpty() ? Optional.empty() : Optional.of(authors.stream().filter(author -> deletion
            ? access.may(author, Right.VIEW, page) : access.mayInSpace(author, Right.VIEW, page.spaces())).toList());
    }

    private Stream<Declaration> declared(App app, Kind kind) {
        return trust.declared(app).stream().filter(each -> each.kind() == kind)
            .sorted(Comparator.comparing(Declaration::name));
    }

    /** An event leaves the queue only after its rules have run, so after a crash they run again. */
    public void workOff(Subscription rules, BooleanSupplier mayGoOn) {
        EventQueue queue = new EventQueue(database);
        for (List<EventQueue.Queued> batch = queue.first(rules.id()); !batch.isEmpty();
            batch = queue.first(rules.id())) {
            for (EventQueue.Queued queued : batch) {
                if (!mayGoOn.getAsBoolean() || System.currentTimeMillis() - queued.time() < UNHEARD_MILLIS
                    && !isWanted(rules.className())) {
                    return;
                }
                ItemEvent event = queued.event();
                app(rules.className()).filter(event::changesItemOf)
                    .ifPresent(app -> access.runAs(wiki.id(), event.actors().get(0),
                        () -> guard.alsoAs(event.actors(), event.depth() + 1, () -> run(app, event))));
                database.write(() -> queue.remove(queued));
            }
        }
    }

    private Void run(App app, ItemEvent event) {
        PageRef page = event.place().page();
        // The write may have been another node's, and a rule that reads the item must not get an older one.
        if (!reader.isCurrent(page)) {
            access.forget(page);
        }
        Kind kind = event.after() == null ? Kind.AFTER_DELETE : Kind.AFTER_STORE;
        String id = reader.id(app, event.place());
        components.of(app).stream().filter(each -> each.getKind() == kind).forEach(rule -> attempt(rule.getName(), id,
            event, () -> runner.run(app, rule, Rules.signature(rule, app), values(app, event))));
        declared(app, kind).filter(rule -> mayView(rule.author(), event)).forEach(rule -> attempt(rule.name(), id,
            event, () -> runner.run(app, rule, guard.alsoAs(List.of(rule.author()), () -> values(app, event))))
            .ifPresent(failure -> failures.note(app, rule, id, failure)));
        if (listeners.classNames().anyMatch(app.className()::equals)) {
            attempt(ItemChangedEvent.class.getSimpleName(), id, event, () -> observation.get().notify(
                new ItemChangedEvent(app.className(), app.id(), item(event.stateAfter(app)),
                    item(event.stateBefore(app))), wiki.id()));
        }
        return null;
    }

    /** Today's rights count only while the page is still there, and not another of its name. */
    private boolean mayView(String author, ItemEvent event) {
        PageRef page = event.place().page();
        boolean isThere = reader.latest(page).filter(event::isOf).isPresent();
        return access.mayInSpace(author, Right.ADMIN, List.of())
            || (isThere ? access.may(author, Right.VIEW, page) : event.viewers().contains(author));
    }

    /** Made for each rule, since one may change its items. */
    private Map<String, Object> values(App app, ItemEvent event) {
        Map<String, Object> values = new HashMap<>();
        values.put("item", item(event.lastState(app)));
        if (event.after() != null) {
            values.put("previous", item(event.stateBefore(app)));
        }
        return values;
    }

    private Item item(ItemState state) {
        return state.exists() ? reader.item(state) : null;
    }

    /** Gives the failure, if any. It is not tried again: it would most likely fail again, and hold up the rest. */
    private Optional<String> attempt(String name, String id, ItemEvent event, Runnable rule) {
        try {
            if (event.depth() >= DEEPEST) {
                throw new XAppException(ErrorCode.INTERNAL, "The rule " + Errors.quote(name) + " was not run: rules"
                    + " have set each other off " + DEEPEST + " levels deep, which looks like a loop");
            }
            rule.run();
            return Optional.empty();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            String failure = Objects.toString(Errors.of(e).getMessage(), "It gave no reason");
            logger.error("The rule [{}] has failed after a write of [{}] on [{}]: [{}]", name, id, event.page(),
                failure);
            return Optional.of(failure);
        }
    }
}
