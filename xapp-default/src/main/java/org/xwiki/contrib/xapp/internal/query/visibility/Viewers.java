package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;

/**
 * Those who must all be able to view an item.
 *
 * @param actors as {@link Guard#actors} gives them
 * @param pageByPage whether the wiki must be asked about every page, because rules alone may not decide
 */
public record Viewers(List<String> actors, String wiki, boolean pageByPage) {
    /** How the database may name the actors as creators. Guests gain nothing by creating a page. */
    List<String> creatorNames() {
        return actors.stream().filter(actor -> !actor.equals(Access.GUEST))
            .flatMap(actor -> Stream.of(actor, wiki + ":" + actor)).toList();
    }
}
