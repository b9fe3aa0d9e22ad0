package org.xwiki.contrib.xapp.internal.method;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.journal.Subscription;
import org.xwiki.contrib.xapp.internal.journal.Subscriptions;

/** Keeps the last failure of each rule after the fact for its author, with its app's subscription. */
@Component(roles = RuleFailures.class)
@Singleton
public class RuleFailures {
    private static final int LONGEST = 1_000;

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private Trust trust;

    void note(App app, Declaration rule, String item, String message) {
        Set<String> present = trust.declared(app).stream().map(Declaration::key).collect(Collectors.toSet());
        String text = "Its last failure was at " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ", on "
            + ItemReader.name(item) + ". " + StringUtils.abbreviate(message, LONGEST);
        subscriptions.change(id(app), now -> {
            Map<String, Object> failures = read(now);
            failures.keySet().retainAll(present);
            failures.put(rule.key(), text);
            return now.with(now.active(), now.lost(), Json.write(failures));
        });
    }

    /** Since its page was last saved. */
    Optional<String> last(App app, Declaration rule) {
        return subscriptions.find(id(app)).map(found -> (String) read(found).get(rule.key()));
    }

    private static long id(App app) {
        return Subscription.idOf(Subscription.Kind.RULES, app.className());
    }

    private static Map<String, Object> read(Subscription rules) {
        return Values.textKeys(Json.read(rules.settings(), Map.class));
    }
}
