package org.xwiki.contrib.xapp.internal.method;

import java.util.concurrent.Callable;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Limit;

/** Gives each run of a method or rule the shorter of xapp's time limit and XWiki's own. */
@Component(roles = TimeLimits.class)
@Singleton
public class TimeLimits {
    private static final String GROOVY_KEY = "groovy.customizer.timedInterrupt.timeout";

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Inject
    private Logger logger;

    /**
     * @param label the method or rule, as it starts a sentence
     * @param wikiSeconds as in {@link Code}
     * @throws XAppException if the time ran out, whatever the work made of being stopped
     */
    Object run(boolean isRule, String label, long wikiSeconds, Callable<Object> work) throws Exception {
        ScriptDeadline deadline = start(isRule ? Limit.RULE_SECONDS : Limit.METHOD_SECONDS, label, wikiSeconds);
        try {
            ScriptDeadline.check();
            Object result = work.call();
            ScriptDeadline.check();
            return result;
        } catch (Exception | Error e) {
            XAppException late = ScriptDeadline.error().orElse(null);
            if (late == null) {
                throw e;
            }
            logger.warn("[{}] was stopped: [{}]", label, late.getMessage());
            throw late;
        } finally {
            if (deadline != null) {
                deadline.end();
            }
        }
    }

    /** Null if there is no limit. */
    private ScriptDeadline start(Limit limit, String label, long wikiSeconds) {
        int seconds = limit.get(configuration);
        if (wikiSeconds > 0 && (seconds <= 0 || wikiSeconds < seconds)) {
            return ScriptDeadline.start(wikiSeconds, () -> new XAppException(ErrorCode.TIMEOUT,
                "The limit is " + wikiSeconds + " " + secondsFor(label) + " (" + GROOVY_KEY + ")")
                .withDetail("limit", GROOVY_KEY));
        }
        return seconds > 0 ? ScriptDeadline.start(seconds, () -> limit.exceeded(seconds, secondsFor(label))) : null;
    }

    private static String secondsFor(String label) {
        return "seconds for " + StringUtils.uncapitalize(label) + ", which was stopped";
    }
}
