package org.xwiki.contrib.xapp.internal.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.AfterRules;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;

/** What a host calls around its saves and deletions, so that feeds, rules after the fact and webhooks hear of them. */
@Component(roles = JournalWrites.class)
@Singleton
public class JournalWrites {
    private final ThreadLocal<Viewers> viewers = new ThreadLocal<>();

    @Inject
    private Subscriptions subscriptions;

    @Inject
    private AfterRules rules;

    @Inject
    private Dispatcher dispatcher;

    @Inject
    private Database database;

    @Inject
    private Access access;

    @Inject
    private Guard guard;

    @Inject
    private Logger logger;

    private record Viewers(PageRef page, List<String> authors) {
    }

    /** Takes up the work that was left when a wiki last stopped. */
    public void start(String wiki) {
        dispatcher.wake(wiki);
    }

    /** Call it when a wiki is deleted. */
    public void stop(String wiki) {
        dispatcher.forget(wiki);
    }

    /** Call it before the transaction that saves or deletes a page, which then need not ask who is subscribed. */
    public void prepare() {
        quietly(() -> {
            subscriptions.all();
            rules.subscribe();
        });
    }

    /** Call it too where the page is known: once that is gone, the wiki cannot tell who could view it. */
    public void prepare(PageRef page, Set<String> classes, boolean deletion) {
        viewers.remove();
        quietly(() -> rules.authorsWhoMayView(page, classes, deletion)
            .ifPresent(authors -> viewers.set(new Viewers(page, authors))));
    }

    private void quietly(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            logger.warn("A page is written, but the journal could not be made ready: [{}]",
                ExceptionUtils.getRootCauseMessage(e));
        }
    }

    /** Who is writing on this thread. It loads no page. */
    public WriteOrigin writer() {
        List<String> actors = new ArrayList<>(guard.actors());
        // What a script has given up, the rules that it sets off must not get back.
        if (access.isScriptRestricted()) {
            actors.add(Access.GUEST);
        }
        Viewers last = viewers.get();
        return last == null ? new WriteOrigin(actors, guard.depth(), null, List.of())
            : new WriteOrigin(actors, guard.depth(), last.page(), last.authors());
    }

    /**
     * Call it when a transaction's writes are noted.
     *
     * @param sound false if that has failed
     */
    public void finish(String wiki, boolean sound) {
        viewers.remove();
        if (!sound) {
            subscriptions.forget(wiki);
        }
    }

    /**
     * A commit, and then the note of a page's write.
     *
     * @param classes those of the page's objects, before and after
     * @param write is asked only if the page concerns a subscription, as is {@code writer}
     */
    public Commit around(Commit commit, String wiki, PageRef page, Set<String> classes, Supplier<PageWrite> write,
        Supplier<WriteOrigin> writer) {
        return connection -> {
            commit.complete(connection);
            JournalUpdate update = new JournalUpdate(connection, database.kind());
            // Asked as late as can be: a new subscription waits only so long for the saves that do not know of it.
            Optional<List<Subscription>> known = subscriptions.current(wiki);
            List<Subscription> all = known.isPresent() ? known.get() : update.subscriptions();
            if (all.stream().anyMatch(each -> each.mayConcern(page, classes))) {
                PageWrite written = write.get();
                boolean sound = update.write(all, List.of(written), writer);
                // A rename, or a replacement, has another half to come.
                if (!sound || viewers.get() != null && viewers.get().page().equals(page) && !written.isFirstHalf()) {
                    finish(wiki, sound);
                }
            }
        };
    }
}
