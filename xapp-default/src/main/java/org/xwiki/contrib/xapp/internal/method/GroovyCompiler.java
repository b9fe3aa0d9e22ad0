package org.xwiki.contrib.xapp.internal.method;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import javax.script.ScriptContext;

import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.customizers.ASTTransformationCustomizer;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.transform.TimedInterruptibleASTTransformation;
import org.xwiki.component.annotation.Component;
import org.xwiki.groovy.GroovyConfiguration;
import org.xwiki.groovy.TimedInterruptCustomizerConfiguration;
import org.xwiki.script.ScriptContextManager;

import groovy.lang.Binding;
import groovy.lang.GroovyClassLoader;

/** Compiles Groovy with the wiki's compilation customizers, some of which ask for the running script's rights. */
@Component(roles = GroovyCompiler.class)
@Singleton
public class GroovyCompiler {
    @Inject
    private GroovyConfiguration wikiSettings;

    @Inject
    private TimedInterruptCustomizerConfiguration timedInterrupt;

    @Inject
    private ScriptContextManager scriptContexts;

    /** The class loader stays open for as long as the class is in use, and holds no file. */
    Code compile(String source) {
        CompilerConfiguration configuration = new CompilerConfiguration();
        long seconds = 0;
        for (CompilationCustomizer customizer : wikiSettings.getCompilationCustomizers()) {
            if (customizer instanceof ASTTransformationCustomizer known
                && known.getTransformation() instanceof TimedInterruptibleASTTransformation) {
                // A deadline takes its place: an object that the class keeps between calls would time out for good.
                seconds = timedInterrupt.getTimeout();
            } else {
                configuration.addCompilationCustomizers(customizer);
            }
        }
        configuration.addCompilationCustomizers(new DeadlineChecks());
        Class<?> script =
            new GroovyClassLoader(getClass().getClassLoader(), configuration).parseClass(source, "XAppMethod.groovy");
        return new Code((bindings, expectsResult) -> {
            Map<String, Object> variables =
                new HashMap<>(scriptContexts.getScriptContext().getBindings(ScriptContext.ENGINE_SCOPE));
            variables.put("out", new PrintWriter(Writer.nullWriter()));
            variables.putAll(bindings);
            return InvokerHelper.createScript(script, new Binding(variables)).run();
        }, seconds);
    }
}
