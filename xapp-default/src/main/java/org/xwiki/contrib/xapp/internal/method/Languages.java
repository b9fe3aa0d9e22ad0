package org.xwiki.contrib.xapp.internal.method;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.velocity.exception.VelocityException;
import org.xwiki.component.annotation.Component;
import org.xwiki.context.Execution;
import org.xwiki.context.ExecutionContext;
import org.xwiki.context.ExecutionContextException;
import org.xwiki.context.ExecutionContextInitializer;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Compiles and runs Velocity and Groovy. Nothing here checks rights. */
@Component(roles = Languages.class)
@Singleton
public class Languages {
    static final String VELOCITY = "velocity";

    static final String GROOVY = "groovy";

    private static final int LONGEST_MESSAGE = 600;

    @Inject
    private VelocityCompiler velocityCompiler;

    @Inject
    private GroovyCompiler groovyCompiler;

    @Inject
    private Execution execution;

    @Inject
    @Named("scriptContext")
    private ExecutionContextInitializer scriptVariables;

    @Inject
    @Named(VELOCITY)
    private ExecutionContextInitializer velocityVariables;

    /** What an author needs for a language. */
    static Right right(String language) {
        return language.equals(GROOVY) ? Right.PROGRAMMING : Right.SCRIPT;
    }

    Code compile(String language, String name, String source) {
        try {
            Code code =
                language.equals(GROOVY) ? groovyCompiler.compile(source) : velocityCompiler.compile(name, source);
            return new Code((bindings, expectsResult) ->
                withOwnVariables(() -> code.body().run(bindings, expectsResult)), code.wikiSeconds());
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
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
