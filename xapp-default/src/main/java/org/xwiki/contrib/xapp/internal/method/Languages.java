package org.xwiki.contrib.xapp.internal.method;

import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import javax.script.ScriptContext;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.exception.VelocityException;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.xwiki.component.annotation.Component;
import org.xwiki.context.Execution;
import org.xwiki.context.ExecutionContext;
import org.xwiki.context.ExecutionContextException;
import org.xwiki.context.ExecutionContextInitializer;
import org.xwiki.script.ScriptContextManager;
import org.xwiki.velocity.VelocityManager;
import org.xwiki.velocity.VelocityTemplate;
import org.xwiki.velocity.XWikiVelocityContext;
import org.xwiki.velocity.XWikiVelocityException;

import groovy.lang.Binding;
import groovy.lang.GroovyClassLoader;

/** Compiles and runs Velocity and Groovy. Nothing here checks rights. */
@Component(roles = Languages.class)
@Singleton
public class Languages {
    static final String VELOCITY = "velocity";

    static final String GROOVY = "groovy";

    private static final String RESULT = "result";

    private static final int LONGEST_MESSAGE = 600;

    @Inject
    private VelocityManager velocityManager;

    @Inject
    private ScriptContextManager scriptContexts;

    @Inject
    private Execution execution;

    @Inject
    @Named("scriptContext")
    private ExecutionContextInitializer scriptVariables;

    @Inject
    @Named(VELOCITY)
    private ExecutionContextInitializer velocityVariables;

    Code compile(String language, String name, String source) {
        try {
            Code code = language.equals(GROOVY) ? groovy(source) : velocity(name, source);
            return (bindings, expectsResult) -> withOwnVariables(() -> code.run(bindings, expectsResult));
        } catch (XWikiVelocityException | RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new BadDeclaration("The code does not compile: " + explain(e));
        }
    }

    /** Velocity's own message has the line, and its cause the reason. */
    static String explain(Throwable failure) {
        Throwable located = ExceptionUtils.throwableOfType(failure, VelocityException.class);
        Throwable cause = located != null ? located : ExceptionUtils.getRootCause(failure);
        String message = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
        // Velocity marks the end of the code with a control character, and then lists its whole grammar.
        String plain = message.replace("\"\\u001c\"", "the end of the code").split("Was expecting")[0];
        return StringUtils.abbreviate(plain.strip(), LONGEST_MESSAGE);
    }

    private Code velocity(String name, String source) throws XWikiVelocityException {
        VelocityTemplate template = velocityManager.compile(name, new StringReader(source));
        return (bindings, expectsResult) -> {
            VelocityContext standard = velocityManager.getVelocityContext();
            // A null argument would let a standard variable of its name show through.
            bindings.keySet().forEach(standard::remove);
            VelocityContext variables = new XWikiVelocityContext(standard);
            bindings.forEach(variables::put);
            StringWriter printed = new StringWriter();
            velocityManager.getVelocityEngine().evaluate(variables, printed, name, template);
            if (expectsResult && !variables.containsKey(RESULT) && !printed.toString().isBlank()) {
                throw new BadDeclaration("It printed text, but must set $result");
            }
            return variables.get(RESULT);
        };
    }

    /** The class loader stays open for as long as the class is in use, and holds no file. */
    private Code groovy(String source) {
        Class<?> script = new GroovyClassLoader(getClass().getClassLoader()).parseClass(source, "XAppMethod.groovy");
        return (bindings, expectsResult) -> {
            Map<String, Object> variables =
                new HashMap<>(scriptContexts.getScriptContext().getBindings(ScriptContext.ENGINE_SCOPE));
            variables.put("out", new PrintWriter(Writer.nullWriter()));
            variables.putAll(bindings);
            return InvokerHelper.createScript(script, new Binding(variables)).run();
        };
    }

    /** The scripts of a request share their variables. A method must neither see its caller's nor leave its own. */
    private Object withOwnVariables(Callable<Object> work) throws Exception {
        ExecutionContext current = execution.getContext();
        Map<String, Object> callers = new HashMap<>();
        freshVariables().forEach((key, fresh) -> {
            callers.put(key, current.getProperty(key));
            current.setProperty(key, fresh);
        });
        try {
            return work.call();
        } finally {
            callers.forEach(current::setProperty);
        }
    }

    private Map<String, Object> freshVariables() throws ExecutionContextException {
        ExecutionContext fresh = new ExecutionContext();
        scriptVariables.initialize(fresh);
        velocityVariables.initialize(fresh);
        return fresh.getProperties();
    }
}
