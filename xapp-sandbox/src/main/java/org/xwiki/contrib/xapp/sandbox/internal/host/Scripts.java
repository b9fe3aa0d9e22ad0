package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.script.service.ScriptServiceManager;
import org.xwiki.velocity.VelocityManager;
import org.xwiki.velocity.XWikiVelocityException;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;

/** Runs Velocity and Groovy as a page's macros would. Neither engine starts before its first script. */
public record Scripts(Components components, Callers callers, Access access) {
    public String run(String source, String language, Caller caller) {
        Right needed = switch (language) {
            case "velocity" -> Right.SCRIPT;
            case "groovy" -> Right.PROGRAMMING;
            default -> throw new SandboxException("The language must be velocity or groovy, not " + language);
        };
        if (!(caller.page() == null ? access.mayInSpace(caller.author(), needed, List.of())
            : access.may(caller.author(), needed, caller.page()))) {
            throw new SandboxException("The script's author, " + caller.author() + ", lacks "
                + needed.name().toLowerCase(Locale.ROOT) + " right");
        }
        return callers.as(caller, () -> needed == Right.SCRIPT ? velocity(source) : groovy(source));
    }

    String velocity(String source) {
        StringWriter out = new StringWriter();
        try {
            components.get(VelocityManager.class).evaluate(out, "script", new StringReader(source));
        } catch (XWikiVelocityException | RuntimeException | StackOverflowError e) {
            throw failure(e);
        }
        return out.toString();
    }

    /** A script that prints nothing shows its last value. */
    private String groovy(String source) {
        StringWriter out = new StringWriter();
        Binding binding = new Binding();
        binding.setVariable("services", components.get(ScriptServiceManager.class));
        binding.setVariable("out", new PrintWriter(out));
        try {
            Object result = new GroovyShell(binding).evaluate(source, "script.groovy");
            return out.getBuffer().isEmpty() ? Objects.toString(result, "") : out.toString();
        } catch (Exception | AssertionError | StackOverflowError e) {
            throw failure(e);
        }
    }

    private static SandboxException failure(Throwable failure) {
        XAppException known = ExceptionUtils.throwableOfType(failure, XAppException.class);
        String cause = known == null ? ExceptionUtils.getRootCauseMessage(failure)
            : known.getMessage() + " (" + known.getCode() + ")";
        return new SandboxException("The script failed: " + cause, failure);
    }
}
