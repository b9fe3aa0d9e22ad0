package org.xwiki.contrib.xapp.test.http;

import java.util.List;
import java.util.function.Function;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** The cause of a failure is in the log once, and never in the answer. */
class LoggingTest {
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    /** Started first, so that logging has been set up. */
    private final Host host = Host.shared();

    private final Logger root = (Logger) LoggerFactory.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME);

    @BeforeEach
    void listen() {
        Needs.sandbox();
        log.start();
        root.addAppender(log);
    }

    @AfterEach
    void stop() {
        root.detachAppender(log);
    }

    @ParameterizedTest
    @ValueSource(strings = {"new IllegalStateException(cause)",
        "new XAppException(ErrorCode.INTERNAL, 'Broken', new IllegalStateException(cause))",
        "new XAppException(ErrorCode.CONFLICT, 'Outer', new XAppException(ErrorCode.INTERNAL, 'Inner', "
            + "new IllegalStateException(cause)))"})
    void onEveryWayIn(String failure) {
        User user = host.user("Logged");
        App app = host.app("Logged", Field.string("name"));
        app.add(Page.at(app.space(), "Code", "Rule").object(XClass.METHOD, "app", app.xclass().name(), "name", "rule",
            "kind", "beforeStore", "language", "groovy", "code",
            "import org.xwiki.contrib.xapp.*\ndef cause = item.name + '!'\nthrow " + failure));
        app.load();
        List<Function<String, Object>> ways = List.of(
            name -> user.put(app.item("a"), map("name", name)).text(),
            name -> user.post(app.path("batch"), List.of(map("op", "store", "data", map("name", name)))).text(),
            name -> user.groovy("print services.xapp.getApp('%s').importItems('name\\n%s'.bytes).join()"
                .formatted(app.id(), name)),
            name -> user.groovy("try { services.xapp.getApp('%s').storeItem('a', [name: '%s']) } catch (e) { print e }"
                .formatted(app.id(), name)));
        for (Function<String, Object> way : ways) {
            String name = Kit.unique("cause");
            String answer = way.apply(name).toString();
            assertFalse(answer.contains(name + "!"), answer);
            synchronized (log) {
                assertEquals(1, log.list.stream().filter(event -> event.getThrowableProxy() != null
                    && ThrowableProxyUtil.asString(event.getThrowableProxy()).contains(name + "!")).count(), answer);
            }
        }
    }
}
