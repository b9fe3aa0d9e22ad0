package org.xwiki.contrib.xapp.internal.query.relation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * How the keys of a reference field spell pages: as a local reference, perhaps with this wiki's name before it.
 *
 * @param principal whether they are users or groups, which may also be named without their space
 */
public record PageKeys(String wiki, boolean principal) {
    private static final String PRINCIPALS = "XWiki.";

    /** Empty if the field's keys are not pages. */
    public static Optional<PageKeys> of(ReferenceField field, String wiki) {
        return field.keyField().filter(Set.of(ReferenceField.FULL_NAME, "obj.name")::contains)
            .map(key -> new PageKeys(wiki, Set.of("Users", "Groups").contains(field.property().xwikiType())));
    }

    public Optional<PageRef> page(String key) {
        String local = key.startsWith(prefix()) ? key.substring(prefix().length()) : key;
        return PageRef.tryParse(local).or(() -> principal ? PageRef.tryParse(PRINCIPALS + local) : Optional.empty());
    }

    /** As {@link #page(String)}, in a statement. */
    Sql page(Sql key, Dialect dialect) {
        Sql local = Sql.of("(case when {} then substr({}, " + (prefix().length() + 1) + ") else {} end)",
            dialect.like(key, Dialect.escape(prefix()) + "%"), key, key);
        if (!principal) {
            return local;
        }
        return Sql.of("(case when position('.' in replace({}, {}, '')) > 0 then {} else {} end)", local, "\\.", local,
            dialect.concat(Sql.of("'" + PRINCIPALS + "'"), local));
    }

    /** Every key that stands for a page, which is given as its local reference. */
    public List<String> spellings(String page) {
        boolean shortened = principal && page.startsWith(PRINCIPALS) && PageRef.split(page).size() == 2;
        return (shortened ? Stream.of(page, page.substring(PRINCIPALS.length())) : Stream.of(page))
            .flatMap(local -> Stream.of(local, prefix() + local)).toList();
    }

    private String prefix() {
        return wiki + ':';
    }
}
