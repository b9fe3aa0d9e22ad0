package org.xwiki.contrib.xapp.internal.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.AppMethod;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;

/** The methods that apps declare. */
@Component(roles = Methods.class)
@Singleton
public class Methods {
    /** A method that can be called; either its component or its declaration is null. */
    record Method(Signature signature, AppMethod component, Declaration declaration) {
    }

    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    @Inject
    private JavaMethods components;

    @Inject
    private Trust trust;

    @Inject
    private Runner runner;

    @Inject
    private Logger logger;

    /** By name. */
    public List<Signature> signatures(App app) {
        return callable(app, name -> true).values().stream().map(Method::signature).toList();
    }

    public List<Map<String, Object>> describe(App app) {
        return signatures(app).stream().map(Signature::describe).toList();
    }

    public Map<String, Object> describe(App app, String name) {
        return find(app, name).signature().describe();
    }

    /** The number of parameters by name; a method that is out of order is there too, so that calling it can say why. */
    public Map<String, Integer> arities(App app) {
        Map<String, Integer> arities = new HashMap<>();
        for (Declaration declaration : trust.declared(app)) {
            if (!declaration.isRule() && Signature.isValidName(declaration.name())) {
                arities.merge(declaration.name(), arity(declaration, app), Math::max);
            }
        }
        fromComponents(app, name -> true).forEach((name, method) ->
            arities.put(name, method.signature().parameters().size()));
        return arities;
    }

    private static int arity(Declaration declaration, App app) {
        try {
            return declaration.signature(app.context()).parameters().size();
        } catch (BadDeclaration e) {
            return 0;
        }
    }

    public Object call(App app, String name, Map<String, ?> arguments) {
        return run(app, find(app, name), arguments == null ? Map.of() : Values.textKeys(arguments));
    }

    public Object callByPosition(App app, String name, List<?> arguments) {
        Method method = find(app, name);
        return run(app, method, method.signature().byName(arguments));
    }

    private Object run(App app, Method method, Map<String, Object> arguments) {
        Map<String, Object> values = method.signature().bind(arguments);
        return method.component() == null ? runner.run(app, method.declaration(), values)
            : runner.run(app, method.component(), method.signature(), values);
    }

    private Method find(App app, String name) {
        return holder(app, name).orElseGet(() -> {
            Declaration declaration = trust.declared(app).stream()
                .filter(each -> !each.isRule() && each.name().equals(name)).findFirst()
                .orElseThrow(() -> Errors.notFound("The app has no method " + Errors.quote(name)
                    + Spelling.hint(String.valueOf(name), callable(app, any -> true).keySet())));
            // This throws the reason, unless the method was mended a moment ago.
            return new Method(runner.signature(app, declaration), null, declaration);
        });
    }

    /** The method that a name stands for: a component, else the one on the oldest page. */
    Optional<Method> holder(App app, String name) {
        return callable(app, each -> each.equals(name)).values().stream().findFirst();
    }

    private Map<String, Method> callable(App app, Predicate<String> wanted) {
        Map<String, Method> methods = fromComponents(app, wanted);
        for (Declaration declaration : trust.declared(app)) {
            if (!declaration.isRule() && wanted.test(declaration.name()) && !methods.containsKey(declaration.name())) {
                try {
                    trust.check(declaration, app);
                    methods.put(declaration.name(),
                        new Method(declaration.signature(app.context()), null, declaration));
                } catch (BadDeclaration e) {
                    logger.debug("Leaving out [{}]: [{}]", declaration, e.getMessage());
                }
            }
        }
        return methods;
    }

    private Map<String, Method> fromComponents(App app, Predicate<String> wanted) {
        Map<String, Method> methods = new TreeMap<>();
        for (AppMethod component : components.of(app)) {
            if (!Signature.isRule(component.getKind()) && wanted.test(String.valueOf(component.getName()))) {
                try {
                    Signature signature = JavaMethods.signature(component, app);
                    if (methods.putIfAbsent(signature.name(), new Method(signature, component, null)) != null) {
                        throw new BadDeclaration("Another component has the name " + signature.name());
                    }
                } catch (BadDeclaration e) {
                    if (warned.add(component.getClass().getName() + e.getMessage())) {
                        logger.warn("The method [{}] is left out: [{}]", component.getClass(), e.getMessage());
                    }
                }
            }
        }
        return methods;
    }
}
