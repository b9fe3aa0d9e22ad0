package org.xwiki.contrib.xapp.test.xwiki;

import java.time.Instant;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** xapp beside the rest of a production wiki: notifications, a cluster's events and other judges of rights. */
@Isolated
class OtherExtensionsTest extends OnXWiki {
    private static String watches(User user, Page page) {
        return watches(root, user, page);
    }

    private static String watches(User asking, User user, Page page) {
        return asking.groovy("""
            def watch = 'org.xwiki.notifications.filters.watch.'
            def page = services.component.getInstance(Class.forName(watch + 'WatchedEntityFactory'))
              .createWatchedLocationReference(services.model.resolveDocument('%s'))
            print page.isWatched(services.model.resolveDocument('%s'))
            """.formatted(page.reference(), user.reference()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EventStreamStoreListener", "Untyped Event Listener"})
    void whoeverSavesWatchesThePageAndOthersAreStillNotified(String notifier) {
        User former = host.user("Former");
        App app = host.app("Watched", Field.string("name"));
        Page page = app.entry("a", "name", "old");
        app.load();
        former.patch(app.item("a"), map("data", map("name", "theirs"), "minor", true)).ok();
        // XWiki records no notification during a fold, so the listener's stand-in leaves those events out.
        String heard = admin.groovy("""
            def observation = services.component.getInstance(org.xwiki.observation.ObservationManager)
            def underWay = services.component.getInstance(org.xwiki.observation.ObservationContext)
            def real = observation.getListener('%s')
            def heard = []
            observation.removeListener(real.name)
            observation.addListener([getName: { real.name }, getEvents: { real.events }, onEvent: { event, page, data ->
              if (event instanceof org.xwiki.bridge.event.DocumentUpdatedEvent
                && !underWay.isIn({ it instanceof org.xwiki.observation.event.BeginFoldEvent })) {
                heard << "${event.class.simpleName} $page.originalDocument.version $page.version"
              }
            }] as org.xwiki.observation.EventListener)
            try {
              services.xapp.getApp('%s').storeItem('a', [name: 'new'])
            } finally {
              observation.removeListener(real.name)
              observation.addListener(real)
            }
            print heard
            """.formatted(notifier, app.id()));

        assertEquals("[DocumentUpdatedEvent 1.2 2.1]", heard);
        assertEquals(List.of("true", "false"), List.of(watches(admin, page), watches(former, page)));
    }

    @Test
    void theAuthorOfTheTemplateDoesNotWatchNewItems() {
        User designer = host.user("Designer");
        App app = host.app("Watched", Field.string("name"));
        app.template().author(designer);
        app.load();
        admin.put(app.item("a"), map("name", "new")).expect(201);

        Page page = entry(app, "a");
        assertEquals(List.of("true", "false"), List.of(watches(admin, page), watches(designer, page)));
    }

    @Test
    void anotherNodeAddsNoWatchOfItsOwn() {
        User there = root.on(host.secondNode());
        User designer = host.user("Designer");
        App app = host.app("Watched", Field.string("name"));
        app.template().author(designer);
        app.load();
        there.get(app.item("last"), "existing", true).expect(404);
        admin.put(app.item("a"), map("name", "new")).expect(201);
        admin.put(app.item("last"), map("name", "new")).expect(201);
        // Events arrive in order, and until this one has, that node's cache says that the page is missing.
        Instant deadline = Instant.now().plusSeconds(60);
        while (there.get(app.item("last"), "existing", true).status() == 404) {
            assertTrue(Instant.now().isBefore(deadline), "The second node hears nothing from the first");
        }

        assertEquals("false", watches(there, designer, entry(app, "a")));
    }

    @Test
    void anotherNodesEventWithNoPageDropsTheCaches() {
        App app = host.app("Remote", Field.string("name")).load();
        assertEquals(app.xclass().name(), editor.get(app.path()).ok().json().get("className").asText());
        App other = host.plainApp("Other", Field.number("count")).load();
        // The store sends no event. XWiki sends one with no page when it cannot load another node's version.
        root.groovy("""
            def context = xcontext.context
            def home = context.getWiki().getDocument('%s.WebHome', context).clone()
            home.getObject('AppWithinMinutes.LiveTableClass').setStringValue('class', '%s')
            context.getWiki().store.saveXWikiDoc(home, context)
            def gone = context.getWiki().getDocument('%s', context).clone()
            context.getWiki().store.deleteXWikiDoc(gone, context)
            services.component.getInstance(org.xwiki.observation.ObservationManager)
              .getListener('xapp.pageChangeRelay')
              .onEvent(new org.xwiki.bridge.event.DocumentUpdatedEvent(home.documentReference), null, context)
            """.formatted(app.space(), other.xclass().name(), app.xclass().name()));

        assertEquals(other.xclass().name(), editor.get(app.path()).ok().json().get("className").asText());
    }

    /** The components are stand-ins under the names that those extensions use. */
    @ParameterizedTest
    @CsvSource({"SecurityEntryReaderExtra, replication, org.xwiki.contrib.replication.entity.internal.security, "
        + "DocumentReplicationSecurityEntryReaderExtra, true",
        "SecurityEntryReaderExtra, unknown, org.example, Unknown, false",
        "AuthorizationSettler, licensing, org.example, Licensor, false"})
    void rightsGoByScopeUnlessAnExtensionMayHidePages(String role, String hint, String space, String name,
        String byScope) {
        assertEquals(byScope + " true", root.groovy("""
            def role = Class.forName('org.xwiki.security.authorization.%s')
            def descriptor = new org.xwiki.component.descriptor.DefaultComponentDescriptor(roleType: role,
              roleHint: '%s', implementation: new GroovyClassLoader().parseClass('package %s; class %s {}'))
            def components = services.component.rootComponentManager
            def access = services.component.getInstance(org.xwiki.contrib.xapp.internal.spi.Access)
            components.registerComponent(descriptor, { Object[] arguments -> null }.asType(role))
            try {
              print access.hasStockAuthorization()
            } finally {
              components.unregisterComponent(descriptor)
            }
            print ' ' + access.hasStockAuthorization()
            """.formatted(role, hint, space, name)));
    }
}
