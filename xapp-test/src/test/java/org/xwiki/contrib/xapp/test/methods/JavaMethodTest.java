package org.xwiki.contrib.xapp.test.methods;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.methods.Declared.assertHas;
import static org.xwiki.contrib.xapp.test.methods.Declared.errors;
import static org.xwiki.contrib.xapp.test.methods.Declared.inVelocity;
import static org.xwiki.contrib.xapp.test.methods.Declared.velocity;

/** Components declare methods and rules. A script registers them, as installing a JAR would. */
class JavaMethodTest {
    private static final String COMPONENTS = """
        import org.xwiki.component.descriptor.DefaultComponentDescriptor
        import org.xwiki.contrib.xapp.*
        class Sample implements AppMethod {
          String app, name
          AppMethod.Kind kind
          List<Map<String, Object>> parameters = []
          Closure body
          Object run(Application app, Map<String, Object> arguments) { body(app, arguments) }
        }
        def manager = services.component ? services.component.rootComponentManager : services.@componentManager.get()
        def samples = [
          new Sample(name: 'times', kind: 'READ', parameters: [[name: 'by', type: 'Number', default: 2]],
            body: { own, given -> own.getItem('a').get('qty') * given.by }),
          new Sample(name: 'sneaks', kind: 'READ', body: { own, given -> own.deleteItem('a') }),
          new Sample(name: 'call', kind: 'READ', body: { own, given -> 0 }),
          new Sample(name: 'rule', kind: 'BEFORE_STORE', body: { own, given ->
            if (given.item.qty < 0) throw new XAppException(ErrorCode.INVALID, 'Negative')
          })]
        samples.each { it.app = '%s' }
        """;

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App app = host.app("Java", Field.number("qty"));

    private void forEachComponent(String statement) {
        admin.groovy(COMPONENTS.formatted(app.xclass().name()) + "samples.each { " + statement + " }\nprint 'done'");
    }

    @Test
    void aComponentIsAMethodLikeAnyOtherWhileItIsRegistered() {
        app.entry("a", "qty", 3);
        velocity(app, "times", "#set ($result = 'from the page')").add();
        app.load();
        forEachComponent("manager.registerComponent(new DefaultComponentDescriptor(roleType: AppMethod,"
            + " roleHint: it.app + it.name, implementation: Sample), it)");
        try {
            assertEquals("6", admin.get(app.path("methods", "times")).ok().text());
            assertEquals("15", admin.velocity(inVelocity(app, "$app.times('5')")));
            admin.get(app.path("methods", "times"), "by", "x").error(422, "invalid");
            admin.get(app.path("methods", "sneaks")).error(403, "forbidden", "may only read");
            admin.put(app.item("a"), map("qty", -1)).error(422, "invalid", "Negative");
            assertEquals(List.of("sneaks", "times", "by"),
                admin.get(app.path("methods")).json().findValuesAsText("name"));
            assertHas(errors(app, "times"), "installed extension");
        } finally {
            forEachComponent("manager.unregisterComponent((java.lang.reflect.Type) AppMethod, it.app + it.name)");
        }
        assertEquals("from the page", admin.get(app.path("methods", "times")).ok().json().asText());
    }
}
