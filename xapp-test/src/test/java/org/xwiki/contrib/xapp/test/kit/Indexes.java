package org.xwiki.contrib.xapp.test.kit;

import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Builds indexes, and waits for them. */
public final class Indexes {
    private static final ThreadLocal<Run> RUN = new ThreadLocal<>();

    private record Run(int every, List<App> seen, List<App> indexed) {
    }

    static final class Switch implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            RUN.set(new Run(context.getRequiredTestClass().getAnnotation(WithIndexes.class).every(), new ArrayList<>(),
                new ArrayList<>()));
        }

        /** An index that fails is left aside, so right answers alone would prove nothing. */
        @Override
        public void afterEach(ExtensionContext context) {
            RUN.get().indexed().stream().filter(app -> app.host().isOpen())
                .forEach(app -> await(app.host().superadmin(), app.path("index")));
            RUN.get().indexed().clear();
        }

        @Override
        public void afterAll(ExtensionContext context) {
            RUN.remove();
        }
    }

    private Indexes() {
    }

    static void loaded(App app) {
        Run run = RUN.get();
        if (run != null && !run.seen().contains(app)) {
            run.seen().add(app);
            if (run.seen().size() % run.every() == 0) {
                create(app.host().superadmin(), app.path("index"));
                run.indexed().add(app);
            }
        }
    }

    /** @param path that of the app's index */
    public static JsonNode create(User admin, String path) {
        admin.put(path, "{}").ok();
        return await(admin, path);
    }

    public static JsonNode await(User admin, String path) {
        Kit.await(() -> !admin.get(path).ok().json().get("state").asText().equals("building"));
        JsonNode status = admin.get(path).ok().json();
        assertEquals("ready", status.get("state").asText(), status::toString);
        return status;
    }
}
