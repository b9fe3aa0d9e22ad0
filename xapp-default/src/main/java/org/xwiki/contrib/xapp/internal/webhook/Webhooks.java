package org.xwiki.contrib.xapp.internal.webhook;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.journal.Subscription;
import org.xwiki.contrib.xapp.internal.journal.SubscriptionTable;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** The calls on an app's webhooks. */
@Component(roles = Webhooks.class)
@Singleton
public class Webhooks {
    private static final int DEFAULT_LIMIT = 50;

    private static final String ACTIVE = "active";

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private WebhookSettings settings;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Database database;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public List<Map<String, Object>> list(App app) {
        return all(app).map(Webhooks::describe).toList();
    }

    public Map<String, Object> get(App app, String id) {
        return describe(find(app, id));
    }

    public Map<String, Object> create(App app, Map<String, ?> given) {
        checkAdministrator();
        guard.checkWritable();
        Map<String, Object> wanted = Values.textKeys(given == null ? Map.of() : given);
        wanted.putIfAbsent("url", null);
        Subscription made = apply(new Subscription(SubscriptionTable.random(), Subscription.Kind.WEBHOOK,
            Subscription.classOf(app), Set.of(), true, System.currentTimeMillis(), 0,
            Json.write(Webhook.fresh(access.user()))), settings.read(app, wanted), access.user());
        subscriptions.add(made);
        awaitNodes();
        Map<String, Object> answer = describe(made);
        answer.put("secret", Webhook.of(made).secret());
        return answer;
    }

    /** The caller becomes its owner if the former one is no administrator any more. */
    public Map<String, Object> update(App app, String id, Map<String, ?> given) {
        Subscription found = find(app, id);
        guard.checkWritable();
        Webhook webhook = Webhook.of(found);
        Map<String, Object> wanted = Values.textKeys(given == null ? Map.of() : given);
        if (Boolean.TRUE.equals(wanted.get(ACTIVE))) {
            // Either may be why it was switched off.
            Map.of("url", webhook.url(), "query", Objects.toString(webhook.query(), "")).forEach(
                (key, present) -> wanted.put(key, wanted.containsKey(key) ? wanted.get(key) : present));
        }
        Map<String, Object> changes = settings.read(app, wanted);
        String owner = access.mayInSpace(webhook.owner(), Right.ADMIN, List.of()) ? webhook.owner() : access.user();
        Subscription changed =
            subscriptions.change(found.id(), now -> apply(now, changes, owner)).orElseThrow(() -> missing(id));
        awaitNodes();
        return describe(changed);
    }

    private static Subscription apply(Subscription present, Map<String, Object> changes, String owner) {
        Webhook old = Webhook.of(present);
        boolean active = (Boolean) changes.getOrDefault(ACTIVE, present.active());
        List<String> events =
            ((List<?>) changes.getOrDefault("events", old.events())).stream().map(String::valueOf).toList();
        return present.with(active, 0, Json.write(new Webhook((String) changes.getOrDefault("url", old.url()), events,
            (String) changes.getOrDefault("query", old.query()), owner, old.secret(), active ? null : old.problem())));
    }

    /** So that a write on any node after this call goes by it. */
    private void awaitNodes() {
        subscriptions.awaitNodes(System.currentTimeMillis(), Duration.ZERO);
    }

    public void delete(App app, String id) {
        Subscription found = find(app, id);
        guard.checkWritable();
        subscriptions.remove(found.id());
    }

    public List<Map<String, Object>> deliveries(App app, String id, Map<String, ?> given) {
        Subscription found = find(app, id);
        Options options = new Options(given, "state", "offset", "limit");
        String state = StringUtils.defaultIfEmpty(options.text("state"), null);
        if (state != null && !DeliveryTable.STATES.contains(state)) {
            throw Errors.badRequest("The option state must be one of " + String.join(", ", DeliveryTable.STATES)
                + "; got " + Errors.quote(state));
        }
        int limit = options.pageSize(DEFAULT_LIMIT, configuration, "deliveries");
        int offset = options.count("offset", 0);
        return limit == 0 ? List.of() : new DeliveryTable(database, found.id()).list(state, offset, limit);
    }

    public Map<String, Object> resend(App app, String id, String delivery) {
        Subscription found = find(app, id);
        guard.checkWritable();
        if (!found.active()) {
            throw new XAppException(ErrorCode.CONFLICT, "This webhook is not active, so it sends nothing");
        }
        return database.write(() -> new DeliveryTable(database, found.id()).reopen(delivery))
            .orElseThrow(() -> Errors.notFound("This webhook has no delivery " + Errors.quote(delivery)));
    }

    private void checkAdministrator() {
        guard.checkAdministrator("manage webhooks, which is for the wiki's administrators");
    }

    private Stream<Subscription> all(App app) {
        checkAdministrator();
        return subscriptions.refresh().stream().filter(each -> each.kind() == Subscription.Kind.WEBHOOK
            && each.className().equals(Subscription.classOf(app)));
    }

    private Subscription find(App app, String id) {
        return all(app).filter(each -> Webhook.id(each).equals(id)).findFirst().orElseThrow(() -> missing(id));
    }

    private static XAppException missing(String id) {
        return Errors.notFound("The app has no webhook " + Errors.quote(id));
    }

    private static Map<String, Object> describe(Subscription subscription) {
        Webhook webhook = Webhook.of(subscription);
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("id", Webhook.id(subscription));
        description.put("url", webhook.url());
        description.put("events", webhook.events());
        description.put("query", webhook.query());
        description.put(ACTIVE, subscription.active());
        description.put("owner", webhook.owner());
        description.put("created", subscription.since());
        description.put("problem", webhook.problem() != null || subscription.lost() == 0 ? webhook.problem()
            : "Events may have been lost at " + Instant.ofEpochMilli(subscription.lost())
                + ", when one of xapp's tables could not be written; the server's log has the cause");
        return description;
    }
}
