package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.PropertyRow;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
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

    private static final Sql PAGE = Sql.of("r.xwo_name");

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
        for (Sql places : places(app, anywhere)) {
            List<Object[]> rows = Sql.of("select r.xwo_name from xwikiobjects r where {} group by r.xwo_name, {}",
                places, dialect().distinct(PAGE)).limit(0, MOST_ASKED).rows(database);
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
    private List<Sql> places(App app, boolean anywhere) {
        Sql inside = anywhere ? Sql.TRUE : dialect().within(PAGE, app.layout().entrySpace());
        Sql relevant = anywhere ? Sql.TRUE : Sql.any(inside, Sql.of(
            "exists (select 1 from xwikiobjects o where o.xwo_name = r.xwo_name and o.xwo_classname = {})",
            app.className()));
        Sql spaceRule = Sql.all(ofClass("XWiki.XWikiGlobalRights"), inside);
        Sql pageRule = Sql.all(ofClass("XWiki.XWikiRights"), relevant);
        // Another authorization manager may treat any item differently.
        Sql items = app.isPages() ? Sql.FALSE
            : Sql.all(ofClass(app.className()), access.hasStockAuthorization() ? inside.negate() : Sql.TRUE);
        return Stream.of(Sql.all(Sql.any(spaceRule, pageRule), letsUserEdit()), spaceRule, pageRule, items)
            .filter(condition -> condition != Sql.FALSE).toList();
    }

    /** Whether the rule seems to allow the user to edit, by name rather than through a group. */
    private Sql letsUserEdit() {
        String name = PageRef.tryParse(access.user()).map(PageRef::name).orElse("");
        return Sql.all(setting(Storage.INTEGER, "allow", value -> Sql.of("{} = 1", value)),
            setting(Storage.STRING, "levels", value -> dialect().like(value, "%edit%")),
            setting(Storage.LARGE_STRING, "users", value -> dialect().like(value, "%" + Dialect.escape(name) + "%")));
    }

    private static Sql setting(Storage storage, String name, UnaryOperator<Sql> test) {
        PropertyRow row = new PropertyRow(storage, Sql.of("p"));
        return Sql.of("exists (select 1 from {} where {} and {})", row.table(), row.belongsTo(Sql.of("r.xwo_id"), name),
            test.apply(row.value()));
    }

    private static Sql ofClass(String name) {
        return Sql.of("r.xwo_classname = {}", name);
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
        return Dialect.of(database);
    }
}
