package org.xwiki.contrib.xapp.internal.script;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.method.AppBinding;
import org.xwiki.contrib.xapp.internal.method.Methods;

import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;

/**
 * Makes the apps that scripts see. Velocity can only call methods that a class really has, and prints the text of any
 * other call; so a subclass gets the app's own methods, and also every call with too few or too many arguments.
 */
@Component
@Singleton
public class ScriptApps implements AppBinding {
    /** How many arguments too many still get an error. */
    private static final int SPARE_ARGUMENTS = 3;

    private static final int MOST_CLASSES = 500;

    private static final Map<String, List<Method>> BUILT_IN = Arrays.stream(ScriptApp.class.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers())).collect(Collectors.groupingBy(Method::getName));

    /** By the number of parameters of each method, which is all that a class depends on. */
    private final Map<Map<String, Integer>, Class<? extends ScriptApp>> classes = new ConcurrentHashMap<>();

    @Inject
    private Catalog catalog;

    @Inject
    private Methods methods;

    @Override
    public ScriptApp of(Application application) {
        Map<String, Integer> arities = methods.arities(app(application));
        if (classes.size() > MOST_CLASSES) {
            classes.clear();
        }
        BiFunction<String, List<?>, Object> byPosition =
            (name, arguments) -> methods.callByPosition(app(application), name, arguments);
        try {
            return classes.computeIfAbsent(arities, ScriptApps::subclass)
                .getConstructor(Application.class, BiFunction.class).newInstance(application, byPosition);
        } catch (ReflectiveOperationException e) {
            throw Errors.internal("The app could not be made for scripts", e);
        }
    }

    private App app(Application application) {
        return catalog.get(application.getId());
    }

    private static Class<? extends ScriptApp> subclass(Map<String, Integer> arities) {
        DynamicType.Builder<ScriptApp> type = new ByteBuddy(ClassFileVersion.JAVA_V17)
            .subclass(ScriptApp.class, ConstructorStrategy.Default.IMITATE_SUPER_CLASS_OPENING);
        for (Map.Entry<String, Integer> declared : arities.entrySet()) {
            for (int count = 0; count <= declared.getValue() + SPARE_ARGUMENTS; count++) {
                type = define(type, declared.getKey(), count, (app, method, arguments) -> ((ScriptApp) app)
                    .callByPosition(method.getName(), arguments == null ? List.of() : Arrays.asList(arguments)));
            }
        }
        for (String name : BUILT_IN.keySet()) {
            Set<Integer> counts = BUILT_IN.get(name).stream().map(Method::getParameterCount)
                .collect(Collectors.toSet());
            for (int count = 0; count <= Collections.max(counts) + SPARE_ARGUMENTS; count++) {
                if (!counts.contains(count) && !arities.containsKey(name)) {
                    type = define(type, name, count, ScriptApps::refuse);
                }
            }
        }
        return type.make().load(ScriptApp.class.getClassLoader()).getLoaded();
    }

    private static DynamicType.Builder<ScriptApp> define(DynamicType.Builder<ScriptApp> type, String name, int count,
        InvocationHandler body) {
        return type.defineMethod(name, Object.class, Visibility.PUBLIC)
            .withParameters(Collections.<Type>nCopies(count, Object.class))
            .intercept(InvocationHandlerAdapter.of(body));
    }

    private static Object refuse(Object app, Method called, Object[] arguments) {
        String forms = BUILT_IN.get(called.getName()).stream().sorted(Comparator.comparing(Method::getParameterCount))
            .map(method -> Arrays.stream(method.getParameters()).map(parameter -> parameter.getName())
                .collect(Collectors.joining(", ", method.getName() + "(", ")")))
            .collect(Collectors.joining(" or "));
        throw Errors.badRequest("Wrong number of arguments for " + forms + ": got " + called.getParameterCount());
    }
}
