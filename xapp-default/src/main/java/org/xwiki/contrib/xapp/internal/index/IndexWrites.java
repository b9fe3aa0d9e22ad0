package org.xwiki.contrib.xapp.internal.index;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Adds the upkeep of indexes to the transactions of a host that saves pages side by side. */
@Component(roles = IndexWrites.class)
@Singleton
public class IndexWrites {
    @Inject
    private KnownIndexes known;

    @Inject
    private Database database;

    /**
     * A commit, and the update of a page's rows in any index. What is indexed is asked only when it runs.
     *
     * @param classes those of the page's objects, before and after
     */
    public Commit around(Commit commit, String wiki, PageRef page, Set<String> classes) {
        return classes.isEmpty() ? commit : connection -> {
            IndexUpdate update = new IndexUpdate(connection, database.kind());
            Runnable read = () -> update.add(page, classes, known.read(wiki, update.database()));
            Optional<Map<String, KnownIndexes.Listed>> kept = known.kept(wiki);
            if (kept.isPresent()) {
                update.add(page, classes, kept.get());
            } else {
                update.attempt("any app", read);
            }
            update.readEarly();
            commit.complete(connection);
            update.write();
            if (!update.isSound()) {
                update.attempt("any app", () -> known.read(wiki, update.database()));
            }
        };
    }
}
