package org.xwiki.contrib.xapp.internal.method;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.velocity.exception.MacroOverflowException;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.AppMethod;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.DefaultApplication;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Runs methods and rules with no more rights than both their caller and their author have. */
@Component(roles = Runner.class)
@Singleton
public class Runner {
    private static final int DEEPEST = 32;

    private final ThreadLocal<Integer> depth = new ThreadLocal<>();

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    @Inject
    private Trust trust;

    @Inject
    private MethodIndex index;

    @Inject
    private Languages languages;

    @Inject
    private TimeLimits limits;

    @Inject
    private Catalog catalog;

    @Inject
    private Provider<DefaultApplication> applications;

    @Inject
    private Provider<AppBinding> binding;

    Object run(App app, Declaration declaration, Map<String, Object> values) {
        String label = label(declaration.isRule(), declaration.name());
        // Running as the author would give back what the script gave up.
        if (access.isScriptRestricted()) {
            throw new XAppException(ErrorCode.FORBIDDEN,
                label + " cannot run from a script that is restricted or has dropped its permissions");
        }
        Signature signature = signature(app, declaration);
        Code code;
        try {
            code = declaration.code(languages, access);
        } catch (BadDeclaration e) {
            throw broken(declaration, label + " does not compile", e);
        }
        boolean expectsResult = !declaration.isRule() && !signature.result().isAny();
        return guard.delegate(readOnlyReason(signature, label), () -> access.runAsAuthor(declaration.page(),
            () -> nested(app, signature, label, declaration.author(), code.wikiSeconds(), () -> {
                if (!access.scriptAuthor().equals(Optional.of(declaration.author()))) {
                    throw new XAppException(ErrorCode.CONFLICT, label + " has just changed; try again");
                }
                Map<String, Object> bindings = new HashMap<>(values);
                Application application = application(app, signature);
                bindings.put("app",
                    catalog.mayView(app) ? binding.get().of(application) : binding.get().builtIn(application));
                bindings.put("method", new MethodBinding(access.user()));
                return code.body().run(bindings, expectsResult);
            })));
    }

    Object run(App app, AppMethod method, Signature signature, Map<String, Object> values) {
        String label = label(Signature.isRule(signature.kind()), signature.name());
        return guard.delegate(readOnlyReason(signature, label),
            () -> nested(app, signature, label, null, 0, () -> method.run(application(app, signature), values)));
    }

    /** A rule after the fact runs even for a writer who may not view the app, and then cannot use it. */
    private Application application(App app, Signature signature) {
        return applications.get().bind(Signature.runsAfter(signature.kind()) ? app : catalog.get(app.id()));
    }

    /** The signature of a declaration that may run. */
    Signature signature(App app, Declaration declaration) {
        String label = label(declaration.isRule(), declaration.name());
        try {
            trust.check(declaration, app);
        } catch (BadDeclaration e) {
            throw new XAppException(ErrorCode.FORBIDDEN,
                label + " cannot run. " + e.getMessage() + where(declaration));
        }
        try {
            return declaration.signature(app.context());
        } catch (BadDeclaration e) {
            throw broken(declaration, label + " is wrongly declared", e);
        }
    }

    private static String label(boolean isRule, String name) {
        return (isRule ? "The rule " : "The method ") + Errors.quote(name);
    }

    private static String readOnlyReason(Signature signature, String label) {
        return signature.isReadOnly() ? label + " may only read" : null;
    }

    private Object nested(App app, Signature signature, String label, String author, long wikiSeconds,
        Callable<Object> work) {
        int outer = Objects.requireNonNullElse(depth.get(), 0);
        if (outer >= DEEPEST) {
            throw new XAppException(ErrorCode.INTERNAL,
                label + " recurses too deeply: methods can call each other " + DEEPEST + " levels deep");
        }
        depth.set(outer + 1);
        try {
            boolean isRule = Signature.isRule(signature.kind());
            // Reading a result can run code too, as in an endless iterable.
            return limits.run(isRule, label, wikiSeconds, () -> {
                Object result = work.call();
                return isRule ? null
                    : signature.result().check(result, id -> id.equals(app.id()) || index.names(id, app));
            });
        } catch (Throwable e) {
            throw failure(label, Signature.runsAfter(signature.kind())
                || guard.actors().stream().allMatch(actor -> actor.equals(author)), e);
        } finally {
            depth.set(outer == 0 ? null : outer);
        }
    }

    /** @param forAuthor whether only the code's author will see it */
    private XAppException failure(String label, boolean forAuthor, Throwable thrown) {
        for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
            if (cause instanceof XAppException known) {
                return known;
            }
            if (cause instanceof BadDeclaration) {
                return new XAppException(ErrorCode.INTERNAL, label + " failed. " + cause.getMessage(), cause);
            }
            if (cause instanceof StackOverflowError || cause instanceof MacroOverflowException) {
                return new XAppException(ErrorCode.INTERNAL, label + " recurses too deeply", cause);
            }
        }
        XAppException logged = Errors.internal(label + " failed", thrown);
        // The cause may quote the code or its data, which are the author's business, and no calling script's.
        return forAuthor ? new XAppException(ErrorCode.INTERNAL, label + " failed: " + Languages.explain(thrown))
            : logged;
    }

    private XAppException broken(Declaration declaration, String summary, BadDeclaration cause) {
        boolean maySee = guard.may(Right.VIEW, declaration.page());
        return new XAppException(ErrorCode.INTERNAL,
            summary + where(declaration) + (maySee ? ". " + cause.getMessage() : ""), cause);
    }

    private String where(Declaration declaration) {
        return guard.may(Right.VIEW, declaration.page()) ? " (see " + declaration.page() + ")" : "";
    }
}
