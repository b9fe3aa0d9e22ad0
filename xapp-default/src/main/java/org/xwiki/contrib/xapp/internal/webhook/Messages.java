package org.xwiki.contrib.xapp.internal.webhook;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.item.History;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.journal.EventQueue;
import org.xwiki.contrib.xapp.internal.journal.ItemEvent;
import org.xwiki.contrib.xapp.internal.query.ItemTests;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Makes a webhook's message out of an event, with the caller's rights. */
@Component(roles = Messages.class)
@Singleton
public class Messages {
    @Inject
    private WebhookSettings settings;

    @Inject
    private ItemTests tests;

    @Inject
    private ItemReader reader;

    @Inject
    private History history;

    @Inject
    private Guard guard;

    /**
     * Empty if the webhook does not want it.
     *
     * @throws InvalidValue if its query no longer fits the app
     */
    Optional<Message> of(App app, Webhook webhook, EventQueue.Queued queued) {
        ItemEvent event = queued.event();
        String what = event.before() == null ? "created" : event.after() == null ? "deleted" : "updated";
        if (!webhook.events().contains(what) || !event.changesItemOf(app)
            || !guard.may(Right.VIEW, event.place().page()) || webhook.query() != null
                && !tests.matches(event.lastState(app), settings.criterion(app, webhook.query(), queued.time()))) {
            return Optional.empty();
        }
        Item item = reader.item(event.lastState(app));
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("app", app.id());
        data.put("item", item);
        data.put("changes", event.after() == null ? Map.of()
            : history.changes(event.stateBefore(app), event.stateAfter(app)));
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "item." + what);
        body.put("timestamp", Instant.ofEpochMilli(queued.time()).toString());
        body.put("data", data);
        return Optional.of(new Message("item." + what, item.getId(), queued.time(), Json.write(body)));
    }
}
