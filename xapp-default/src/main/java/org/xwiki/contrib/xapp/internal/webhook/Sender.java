package org.xwiki.contrib.xapp.internal.webhook;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.xwiki.component.annotation.Component;
import org.xwiki.component.phase.Disposable;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Limit;

/** Makes one attempt at a delivery. A receiver cannot make it last longer, or read more, than a fixed bound. */
@Component(roles = Sender.class)
@Singleton
public class Sender implements Disposable {
    private static final int MOST_BYTES = 1_024;

    private static final int MOST_HEADERS = 100;

    private static final int LONGEST_HEADER = 8_192;

    private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1,
        BasicThreadFactory.builder().namingPattern("xapp webhook time-outs").daemon(true).build());

    /** Each webhook uses one connection at a time, and none may wait for another's. */
    private final CloseableHttpClient client = HttpClients.custom().useSystemProperties()
        .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create().useSystemProperties()
            .setMaxConnTotal(Integer.MAX_VALUE).setMaxConnPerRoute(Integer.MAX_VALUE)
            .setConnectionFactory(ManagedHttpClientConnectionFactory.builder().http1Config(Http1Config.custom()
                .setMaxHeaderCount(MOST_HEADERS).setMaxLineLength(LONGEST_HEADER).build()).build())
            .setDefaultConnectionConfig(ConnectionConfig.custom().setTimeToLive(TimeValue.ofMinutes(1))
                .setValidateAfterInactivity(TimeValue.ofMilliseconds(500)).build())
            .build())
        .evictExpiredConnections().disableRedirectHandling().disableAutomaticRetries().disableCookieManagement()
        .disableContentCompression().setUserAgent("xapp").build();

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public Sender() {
        alarms.setRemoveOnCancelPolicy(true);
    }

    Attempt send(URI url, Webhook webhook, Delivery delivery) {
        long now = Instant.now().getEpochSecond();
        HttpPost post = new HttpPost(url);
        post.setHeader("webhook-id", delivery.message());
        post.setHeader("webhook-timestamp", now);
        post.setHeader("webhook-signature", webhook.sign(delivery.message(), now, delivery.body()));
        post.setEntity(new StringEntity(delivery.body(), ContentType.APPLICATION_JSON));
        int seconds = Math.max(1, Limit.WEBHOOK_SECONDS.get(configuration));
        // A socket's time-out would start again with each byte that trickles in.
        Future<?> alarm = alarms.schedule(post::cancel, seconds, TimeUnit.SECONDS);
        Attempt answered = null;
        try (ClassicHttpResponse response = client.executeOpen(null, post, null)) {
            int status = response.getCode();
            answered = new Attempt(status, refusal(status), null);
            byte[] start = response.getEntity() == null ? new byte[0]
                : response.getEntity().getContent().readNBytes(MOST_BYTES);
            answered = new Attempt(status, refusal(status), new String(start, StandardCharsets.UTF_8));
            if (start.length == MOST_BYTES) {
                // Closing would read the rest.
                post.cancel();
            }
            return answered;
        } catch (IOException | RuntimeException e) {
            // The status decides, whatever becomes of the body.
            return answered != null ? answered : new Attempt(0, post.isCancelled()
                ? "No answer came within " + seconds + " seconds" : ExceptionUtils.getRootCauseMessage(e), null);
        } finally {
            alarm.cancel(false);
        }
    }

    private static String refusal(int status) {
        return switch (status / 100) {
            case 2 -> null;
            case 3 -> "The answer was " + status + ", and redirects are not followed";
            default -> "The answer was " + status;
        };
    }

    @Override
    public void dispose() {
        alarms.shutdownNow();
        client.close(CloseMode.IMMEDIATE);
    }
}
