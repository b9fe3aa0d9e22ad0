package org.xwiki.contrib.xapp.internal.script;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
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

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.Errors;

import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;

/**
 * Generates the classes of the apps that scripts see. Velocity can only call methods that a class really has, and
 * prints the text of any other call; so a subclass gets the app's own methods, and also every call with too few or too
 * many arguments. An app's method overrides every form of a built-in of its name.
 */
final class ScriptAppClasses {
    /** How many arguments too many still get an error. */
    private static final int SPARE_ARGUMENTS = 3;

    private static final int MOST_CLASSES = 500;

    private final Class<? extends ScriptApp> base;

    private final Map<String, List<Method>> builtIn;

    /** By the number of parameters of each method, which is all that a class depends on. */
    private final Map<Map<String, Integer>, Class<? extends ScriptApp>> classes = new ConcurrentHashMap<>();

    ScriptAppClasses(Class<? extends ScriptApp> base) {
        this.base = base;
        this.builtIn = Arrays.stream(base.getMethods()).filter(method -> method.getDeclaringClass() != Object.class)
            .collect(Collectors.groupingBy(Method::getName));
    }

    /** @param arities the number of parameters of each of the app's own methods, by name */
    ScriptApp create(Application application, Map<String, Integer> arities,
        BiFunction<String, List<?>, Object> byPosition) {
        if (classes.size() > MOST_CLASSES) {
            classes.clear();
        }
        try {
            return classes.computeIfAbsent(arities, this::subclass)
                .getConstructor(Application.class, BiFunction.class).newInstance(application, byPosition);
        } catch (ReflectiveOperationException e) {
            throw Errors.internal("The app could not be made for scripts", e);
        }
    }

    private Class<? extends ScriptApp> subclass(Map<String, Integer> arities) {
        DynamicType.Builder<? extends ScriptApp> type = new ByteBuddy(ClassFileVersion.JAVA_V17)
            .subclass(base, ConstructorStrategy.Default.IMITATE_SUPER_CLASS_OPENING);
        for (Map.Entry<String, Integer> declared : arities.entrySet()) {
            int most = builtInCounts(declared.getKey()).stream().reduce(declared.getValue(), Math::max);
            for (int count = 0; count <= most + SPARE_ARGUMENTS; count++) {
                type = define(type, declared.getKey(), count, (app, method, arguments) -> ((ScriptApp) app)
                    .callByPosition(method.getName(), arguments == null ? List.of() : Arrays.asList(arguments)));
            }
        }
        for (String name : builtIn.keySet()) {
            Set<Integer> counts = builtInCounts(name);
            for (int count = 0; count <= Collections.max(counts) + SPARE_ARGUMENTS; count++) {
                if (!counts.contains(count) && !arities.containsKey(name)) {
                    type = define(type, name, count, this::refuse);
                }
            }
        }
        return type.make().load(base.getClassLoader()).getLoaded();
    }

    private Set<Integer> builtInCounts(String name) {
        return builtIn.getOrDefault(name, List.of()).stream().map(Method::getParameterCount)
            .collect(Collectors.toSet());
    }

    private static <T> DynamicType.Builder<T> define(DynamicType.Builder<T> type, String name, int count,
        InvocationHandler body) {
        return type.defineMethod(name, Object.class, Visibility.PUBLIC)
            .withParameters(Collections.<Type>nCopies(count, Object.class))
            .intercept(InvocationHandlerAdapter.of(body));
    }

    private Object refuse(Object app, Method called, Object[] arguments) {
        String forms = builtIn.get(called.getName()).stream().sorted(Comparator.comparing(Method::getParameterCount))
            .map(method -> Arrays.stream(method.getParameters()).map(parameter -> parameter.getName())
                .collect(Collectors.joining(", ", method.getName() + "(", ")")))
            .collect(Collectors.joining(" or "));
        throw Errors.badRequest("Wrong number of arguments for " + forms + ": got " + called.getParameterCount());
    }
}
