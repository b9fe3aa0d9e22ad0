package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.List;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.query.hql.Dialect;
import org.xwiki.contrib.xapp.internal.query.hql.Hql;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/**
 * Refuses an import by someone who could write no row, before its file is read. Each row is still checked by itself.
 * <p>
 * Asking about every item would be slow. A right can change only where a space or a page has rules, so the wiki is
 * asked about those places, and about the items that lie outside the app's space.
 */
@Component(roles = ImportRights.class)
@Singleton
public class ImportRights {
    /** How many places of one kind are asked about; each may load a page. */
    private static final int MOST_ASKED = 250;

    private static final Hql PAGE = Hql.of("r.name");

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Database database;

    @Inject
    private QueryLimits limits;

    void check(App app) {
        PageRef entry = app.isPages() ? newPage(List.of()) : app.layout().entry(ItemIds.generate());
        if (!mayWrite(entry) && !limits.inTurn(() -> mayWriteElsewhere(app))) {
            String what = "items of the app " + Errors.quote(app.id());
            guard.check(Right.EDIT, entry, what);
            guard.check(Right.VIEW, entry, what);
        }
    }

    private boolean mayWriteElsewhere(App app) {
        // Only App Within Minutes gives entries a space. A plain class is made to be used on any page.
        boolean anywhere = app.isPages() || app.layout().home() == null;
        if (anywhere && mayWrite(newPage(List.of()))) {
            return true;
        }
        boolean unsure = false;
        for (Hql places : places(app, anywhere)) {
            List<Object[]> rows = Hql.of("select r.name from BaseObject r where {} group by r.name, {}", places,
                dialect().distinct(PAGE)).rows(database, 0, MOST_ASKED);
            if (rows.stream().flatMap(row -> PageRef.tryParse((String) row[0]).stream())
                .map(page -> page.name().equals(PageRef.PREFERENCES) ? newPage(page.spaces()) : page)
                .anyMatch(this::mayWrite)) {
                return true;
            }
            unsure |= rows.size() == MOST_ASKED;
        }
        // With too many to ask about, the job finds out. Anyone can be the guest, who is not given that benefit.
        return unsure && !access.user().equals(Access.GUEST);
    }

    /** Conditions on an object {@code r}, whose page may have other rights than a new entry; the likeliest first. */
    private List<Hql> places(App app, boolean anywhere) {
        Hql inside = anywhere ? Hql.TRUE
            : dialect().like(PAGE, Dialect.escape(PageRef.join(app.layout().entrySpace())) + ".%");
        Hql relevant = anywhere ? Hql.TRUE : Hql.any(inside, Hql.of(
            "exists (select 1 from BaseObject o where o.name = r.name and o.className = {})", app.className()));
        Hql spaceRule = Hql.all(ofClass("XWiki.XWikiGlobalRights"), inside);
        Hql pageRule = Hql.all(ofClass("XWiki.XWikiRights"), relevant);
        // Another authorization manager may treat any item differently.
        Hql items = app.isPages() ? Hql.FALSE
            : Hql.all(ofClass(app.className()), access.hasStockAuthorization() ? inside.negate() : Hql.TRUE);
        return Stream.of(Hql.all(Hql.any(spaceRule, pageRule), letsUserEdit()), spaceRule, pageRule, items)
            .filter(condition -> condition != Hql.FALSE).toList();
    }

    /** Whether the rule seems to allow the user to edit, by name rather than through a group. */
    private Hql letsUserEdit() {
        String name = PageRef.tryParse(access.user()).map(PageRef::name).orElse("");
        Hql value = Hql.of("p.value");
        return Hql.all(setting(Storage.INTEGER, "allow", Hql.of("p.value = 1")),
            setting(Storage.STRING, "levels", dialect().like(value, "%edit%")),
            setting(Storage.LARGE_STRING, "users", dialect().like(value, "%" + Dialect.escape(name) + "%")));
    }

    private static Hql setting(Storage storage, String name, Hql condition) {
        return Hql.of("exists (select 1 from " + storage.entity()
            + " p where p.id.id = r.id and p.id.name = {} and {})", name, condition);
    }

    private static Hql ofClass(String name) {
        return Hql.of("r.className = {}", name);
    }

    /** A page that does not exist, and so has the rights of the space; no spaces mean the wiki. */
    private static PageRef newPage(List<String> space) {
        return PageRef.nested(space, ItemIds.generate());
    }

    private boolean mayWrite(PageRef page) {
        Deadline.check();
        return guard.may(Right.EDIT, page) && guard.may(Right.VIEW, page);
    }

    private Dialect dialect() {
        return new Dialect(database.kind());
    }
}
