package org.xwiki.contrib.xapp.internal.webhook;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.journal.EventQueue;
import org.xwiki.contrib.xapp.internal.journal.Subscription;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;
import org.xwiki.contrib.xapp.internal.query.sql.OwnTables;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Works off one webhook's queue: it turns events into deliveries, and sends those that are due, one at a time. */
@Component(roles = Deliverer.class)
@Singleton
public class Deliverer {
    /** After this long at sending, it sees to new events and changed settings. */
    private static final long ROUND = Duration.ofSeconds(1).toNanos();

    private static final int GONE = 410;

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private WebhookSettings settings;

    @Inject
    private Messages messages;

    @Inject
    private Sender sender;

    @Inject
    private Catalog catalog;

    @Inject
    private Access access;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    @Inject
    private Logger logger;

    public void workOff(long id, BooleanSupplier mayGoOn) {
        AtomicBoolean more = new AtomicBoolean(true);
        while (more.getAndSet(false) && mayGoOn.getAsBoolean()) {
            subscriptions.find(id).filter(Subscription::active).ifPresent(subscription -> access.runAs(wiki.id(),
                Webhook.of(subscription).owner(), () -> more.set(round(subscription, mayGoOn))));
        }
    }

    /** @return whether it found anything to do */
    private boolean round(Subscription subscription, BooleanSupplier mayGoOn) {
        Webhook webhook = Webhook.of(subscription);
        try {
            checkOwner(webhook);
            URI url = settings.url(webhook.url());
            boolean hadEvents = takeEvents(subscription, webhook);
            DeliveryTable table = new DeliveryTable(database, subscription.id());
            List<Delivery> due = table.due();
            long start = System.nanoTime();
            for (Delivery delivery : due) {
                if (System.nanoTime() - start > ROUND || !mayGoOn.getAsBoolean()
                    || !subscriptions.find(subscription.id()).equals(Optional.of(subscription))) {
                    break;
                }
                checkOwner(webhook);
                Attempt attempt = sender.send(url, webhook, delivery);
                OwnTables.write(database, () -> table.note(delivery, attempt));
                if (attempt.status() == GONE) {
                    throw new InvalidValue("refused", "The receiver answered 410 Gone");
                }
            }
            return hadEvents || !due.isEmpty();
        } catch (InvalidValue e) {
            switchOff(subscription, e.getMessage());
            return false;
        }
    }

    private void checkOwner(Webhook webhook) {
        if (!access.mayInSpace(webhook.owner(), Right.ADMIN, List.of())) {
            throw new InvalidValue("refused", "Its owner, " + webhook.owner() + ", no longer administers the wiki");
        }
    }

    /** An event leaves its queue in the transaction that makes its delivery. */
    private boolean takeEvents(Subscription subscription, Webhook webhook) {
        EventQueue queue = new EventQueue(database);
        List<EventQueue.Queued> events = queue.first(subscription.id());
        if (events.isEmpty()) {
            return false;
        }
        App app = subscription.app(catalog).orElseThrow(
            () -> new InvalidValue("refused", "The class " + subscription.className() + " is gone"));
        List<Optional<Message>> made = events.stream().map(event -> message(app, webhook, event)).toList();
        DeliveryTable table = new DeliveryTable(database, subscription.id());
        OwnTables.write(database, () -> {
            for (int i = 0; i < events.size(); i++) {
                if (queue.remove(events.get(i)) && made.get(i).isPresent()) {
                    table.add(events.get(i).event().place(), made.get(i).get());
                }
            }
        });
        return true;
    }

    private Optional<Message> message(App app, Webhook webhook, EventQueue.Queued event) {
        try {
            return messages.of(app, webhook, event);
        } catch (XAppException e) {
            // A server's fault may pass, and the event is then tried again.
            throw Errors.isServerFault(e) ? e : new InvalidValue("refused", e.getMessage());
        }
    }

    /** What is queued stays, for when it is switched on again. Settings that have just changed get their own try. */
    private void switchOff(Subscription subscription, String problem) {
        logger.warn("The webhook [{}] of [{}] is switched off: [{}]", Webhook.id(subscription),
            subscription.className(), problem);
        Webhook webhook = Webhook.of(subscription);
        subscriptions.change(subscription.id(), now -> !now.settings().equals(subscription.settings()) ? now
            : now.with(false, now.lost(), Json.write(webhook.withProblem(problem))));
    }
}
