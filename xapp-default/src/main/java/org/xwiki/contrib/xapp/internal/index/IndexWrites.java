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

    /** Call it before the transaction that saves a page with objects, which then need not ask what is indexed. */
    public void prepare() {
        known.orNone();
    }

    /**
     * A commit, and the update of a page's rows in any index.
     *
     * @param classes those of the page's objects, before and after
     */
    public Commit around(Commit commit, String wiki, PageRef page, Set<String> classes) {
        return classes.isEmpty() || !IndexList.worksOn(database.kind()) ? commit : connection -> {
            IndexUpdate update = new IndexUpdate(connection, database.kind());
            Map<String, KnownIndexes.Listed> last = known.last(wiki);
            classes.stream().filter(last::containsKey).forEach(name -> update.add(page, name, last.get(name)));
            update.readEarly();
            commit.complete(connection);
            // Asked as late as can be. What this transaction would read of the list may be too old to go by or keep.
            Optional<Map<String, KnownIndexes.Listed>> current = known.current(wiki);
            classes.stream().filter(name -> !last.containsKey(name) && current.map(now -> now.containsKey(name))
                .orElse(true)).forEach(name -> update.add(page, name, null));
            if (!update.write(current.isEmpty())) {
                known.forget(wiki);
            }
        };
    }
}
