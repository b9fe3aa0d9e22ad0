package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.function.Supplier;

import org.xwiki.context.Execution;
import org.xwiki.context.ExecutionContext;
import org.xwiki.context.ExecutionContextException;
import org.xwiki.context.ExecutionContextManager;
import org.xwiki.contrib.xapp.internal.spi.Access;

/** Gives a thread its caller, and the execution context that XWiki's components expect. */
public final class Callers {
    private final ThreadLocal<Caller> current = ThreadLocal.withInitial(() -> Caller.of(Access.GUEST));
    private final Execution execution;
    private final ExecutionContextManager contexts;

    public Callers(Components components) {
        execution = components.get(Execution.class);
        contexts = components.get(ExecutionContextManager.class);
    }

    public Caller current() {
        return current.get();
    }

    public <T> T as(Caller caller, Supplier<T> work) {
        Caller outer = current.get();
        boolean outermost = execution.getContext() == null;
        current.set(caller);
        try {
            if (outermost) {
                contexts.initialize(new ExecutionContext());
            }
            return work.get();
        } catch (ExecutionContextException e) {
            throw new IllegalStateException(e);
        } finally {
            current.set(outer);
            if (outermost) {
                execution.removeContext();
            }
        }
    }

    public void run(Caller caller, Runnable work) {
        as(caller, () -> {
            work.run();
            return null;
        });
    }
}
