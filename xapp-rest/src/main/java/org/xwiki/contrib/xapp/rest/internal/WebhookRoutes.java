package org.xwiki.contrib.xapp.rest.internal;

import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;

/** An app's webhooks. */
final class WebhookRoutes {
    private WebhookRoutes() {
    }

    static ResponseBuilder create(Call call) {
        Application app = call.app();
        Map<String, Object> webhook = app.createWebhook(call.body().object());
        return Answers.json(webhook).status(Status.CREATED)
            .header(HttpHeaders.LOCATION, call.address().url(app.getId(), "webhooks", (String) webhook.get("id")));
    }

    static Map<String, Object> delete(Call call) {
        call.app().deleteWebhook(call.name());
        return Map.of("id", call.name(), "deleted", true);
    }

    static Map<String, Object> resend(Call call) {
        return call.app().resendDelivery(call.name(), call.address().segments().get(4));
    }
}
