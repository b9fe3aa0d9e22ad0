package org.xwiki.contrib.xapp.internal.rights;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/**
 * Checks rights. A right is held only if every <em>actor</em> has it: the user, and the author of each script on the
 * way to this call.
 */
@Component(roles = Guard.class)
@Singleton
public class Guard {
    /** The scripts further up the stack, which the host forgets while a method runs as its own author. */
    private record Callers(List<String> authors, String readOnlyReason, int depth) {
    }

    private final ThreadLocal<Callers> callers = new ThreadLocal<>();

    @Inject
    private Access access;

    /** The user, then the authors; each once. */
    public List<String> actors() {
        Set<String> actors = new LinkedHashSet<>();
        actors.add(access.user());
        if (callers.get() != null) {
            actors.addAll(callers.get().authors());
        }
        access.scriptAuthor().ifPresent(actors::add);
        return List.copyOf(actors);
    }

    public boolean may(Right right, PageRef page) {
        return actors().stream().allMatch(actor -> access.may(actor, right, page));
    }

    public boolean isAdministrator() {
        return actors().stream().allMatch(actor -> access.mayInSpace(actor, Right.ADMIN, List.of()));
    }

    /** @param what the page or app as the caller named it, since its true reference may tell that it exists */
    public void check(Right right, PageRef page, String what) {
        for (String actor : actors()) {
            if (!access.may(actor, right, page)) {
                throw refusal(actor, right.name().toLowerCase(Locale.ROOT) + " " + what);
            }
        }
    }

    /** @param action what only the wiki's administrators may do, such as "list the jobs" */
    public void checkAdministrator(String action) {
        for (String actor : actors()) {
            if (!access.mayInSpace(actor, Right.ADMIN, List.of())) {
                throw refusal(actor, action);
            }
        }
    }

    private XAppException refusal(String actor, String action) {
        if (!actor.equals(access.user())) {
            return new XAppException(ErrorCode.FORBIDDEN, "The script's author may not " + action);
        }
        return actor.equals(Access.GUEST) ? new XAppException(ErrorCode.UNAUTHENTICATED, "Sign in to " + action)
            : new XAppException(ErrorCode.FORBIDDEN, "You may not " + action);
    }

    /** Refuses a write from within a method or rule that may only read. */
    public void checkWritable() {
        if (callers.get() != null && callers.get().readOnlyReason() != null) {
            throw new XAppException(ErrorCode.FORBIDDEN, callers.get().readOnlyReason());
        }
    }

    /**
     * Runs work that goes on as another author, keeping the present actors.
     *
     * @param readOnlyReason null, or the message that refuses writes until the work ends
     */
    public <T> T delegate(String readOnlyReason, Supplier<T> work) {
        return within(current(readOnlyReason), work);
    }

    /** Runs work that needs the rights of these users too. */
    public <T> T alsoAs(Collection<String> others, Supplier<T> work) {
        return alsoAs(others, depth(), work);
    }

    /** The same at another {@link #depth}. */
    public <T> T alsoAs(Collection<String> others, int depth, Supplier<T> work) {
        Callers present = current(null);
        return within(new Callers(Stream.concat(present.authors().stream(), others.stream()).toList(),
            present.readOnlyReason(), depth), work);
    }

    /** How many rules after the fact have set each other off to get to this call. */
    public int depth() {
        return callers.get() == null ? 0 : callers.get().depth();
    }

    /** Wraps work so that another thread runs it with the present wiki and actors. */
    public Runnable inCurrentContext(Runnable work) {
        Callers captured = current(null);
        return access.inCurrentContext(() -> within(captured, () -> {
            work.run();
            return null;
        }));
    }

    private Callers current(String readOnlyReason) {
        Callers outer = callers.get();
        return new Callers(actors(), outer != null && readOnlyReason == null ? outer.readOnlyReason() : readOnlyReason,
            depth());
    }

    private <T> T within(Callers inner, Supplier<T> work) {
        Callers outer = callers.get();
        callers.set(inner);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                callers.remove();
            } else {
                callers.set(outer);
            }
        }
    }
}
