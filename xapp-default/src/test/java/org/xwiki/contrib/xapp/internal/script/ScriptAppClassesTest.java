package org.xwiki.contrib.xapp.internal.script;

import java.io.StringWriter;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.method.Signature;

import groovy.util.Eval;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A release that adds a call does not take it from an app that declared a method of that name. */
public class ScriptAppClassesTest {
    /** The calls of some later release. */
    public static class Later extends ScriptApp {
        protected Later(Application application, BiFunction<String, List<?>, Object> byPosition) {
            super(application, byPosition);
        }

        public Object getFiles() {
            return "built in";
        }

        public Object getFiles(Object a, Object b, Object c, Object d, Object e) {
            return "built in";
        }
    }

    private final ScriptAppClasses classes = new ScriptAppClasses(Later.class);

    private List<String> calls(Map<String, Integer> declared) {
        ScriptApp app = classes.create(null, declared, (name, arguments) -> name + arguments.size());
        StringWriter velocity = new StringWriter();
        new VelocityEngine().evaluate(new VelocityContext(new HashMap<>(Map.of("x", app))), velocity, "test",
            "$x.getFiles(), $x.files, $x.getFiles(1, 2, 3, 4, 5)");
        return List.of(velocity.toString(),
            Eval.x(app, "[x.getFiles(), x.files, x.getFiles(1, 2, 3, 4, 5)].join(', ')").toString());
    }

    @Test
    void aDeclaredMethodHidesEveryFormOfALaterCall() {
        String declared = "getFiles0, getFiles0, getFiles5";
        assertEquals(List.of(declared, declared), calls(Map.of("getFiles", 0)));
        String builtIn = "built in, built in, built in";
        assertEquals(List.of(builtIn, builtIn), calls(Map.of("other", 0)));
    }

    @Test
    void everyCallWhoseNameAnAppMayTakeCanBeOverridden() {
        assertEquals(List.of(), Stream.of(ScriptApp.class.getMethods())
            .filter(method -> Signature.isValidName(method.getName()))
            .filter(method -> method.getReturnType() != Object.class
                || Stream.of(method.getParameterTypes()).anyMatch(type -> type != Object.class))
            .map(Method::toString).toList());
    }
}
