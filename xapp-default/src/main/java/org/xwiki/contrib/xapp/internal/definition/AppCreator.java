package org.xwiki.contrib.xapp.internal.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.constraint.Mistake;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.internal.write.Authors;
import org.xwiki.contrib.xapp.internal.write.PageLocks;

/** Makes an app from a definition. */
@Component(roles = AppCreator.class)
@Singleton
public class AppCreator {
    /** An id also stands in the app's scripts, its translation keys and its URLs. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N} _&'-]{0,58}"
        + "[\\p{L}\\p{M}\\p{N}])?");

    private static final int ID_LENGTH = 200;

    @Inject
    private Catalog catalog;

    @Inject
    private Proposals proposals;

    @Inject
    private Definitions definitions;

    @Inject
    private AppPages appPages;

    @Inject
    private Claims claims;

    @Inject
    private Guard guard;

    @Inject
    private PageLocks locks;

    @Inject
    private Authors authors;

    @Inject
    private Pages pages;

    @Inject
    private Database database;

    @Inject
    private Wiki wiki;

    public Map<String, Object> create(Map<String, ?> given) {
        guard.checkWritable();
        Map<String, Object> definition = Patches.plain(given);
        PageRef home = home(definition.get("id"));
        String id = home.space();
        checkRights(home, "the space " + Errors.quote(id));
        PageRef classPage = AppPages.code(home, "Class");
        String author = authors.of(classPage, List.of(), "", false).effectiveAuthor();
        App blank = catalog.proposed(new ClassDef(classPage, List.of(), false), home, home.displayName(), "", author);
        // Under the lock, so that of two callers on this node the second finds the space in use.
        locks.run(home, () -> {
            if (!isFree(home)) {
                throw inUse(id);
            }
            List<PageChange> changes =
                appPages.of(proposals.of(blank, List.of(), Map.of("id", id), definition, author));
            claims.drop(classPage.toString());
            return ScriptDeadline.uninterrupted(() -> saveAll(changes, id));
        });
        return definitions.of(catalog.get(id));
    }

    /** The stem, or the first free id with a number after it, if the caller may make an app there. */
    public String freeId(String stem) {
        // Before any space is looked for, which would tell anyone of those that exist.
        checkRights(new PageRef(List.of(ItemIds.generate()), PageRef.HOME), "a new space");
        for (int count = 1;; count++) {
            PageRef home = new PageRef(List.of(count == 1 ? stem : stem + count), PageRef.HOME);
            if (isFree(home)) {
                return home.space();
            }
        }
    }

    private void checkRights(PageRef home, String space) {
        guard.check(Right.EDIT, home, space);
        guard.check(Right.VIEW, home, space);
        guard.check(Right.SCRIPT, home, "in " + space + ", which making an app needs");
    }

    private PageRef home(Object id) {
        List<Mistake> mistakes = new ArrayList<>();
        Mistake.note(mistakes, "id", () -> {
            Expect.that(id != null, "An app needs an id, the name of its space");
            List<String> names = List.of(Expect.text(id).split("\\.", -1));
            Expect.that(names.stream().allMatch(name -> NAME.matcher(name).matches())
                && id.toString().length() <= ID_LENGTH,
                "Expected a name of up to 60 letters and digits, with spaces or any of - _ & ' between them, or"
                    + " several such names joined by dots; got " + Errors.quote(id));
            Expect.that(wiki.isValidName(new PageRef(names, PageRef.HOME)), "This wiki does not allow that name");
        });
        Mistake.refuse(mistakes);
        return new PageRef(PageRef.split(id.toString()), PageRef.HOME);
    }

    /** An id that leads to an app already, as Foo does to the one class in FooCode, must go on doing so. */
    private boolean isFree(PageRef home) {
        return catalog.find(home.space()).isEmpty() && Sql.of("select 1 from xwikidoc where {}",
            Dialect.of(database).within(Sql.of("xwd_fullname"), home.spaces())).limit(0, 1).rows(database).isEmpty();
    }

    private static XAppException inUse(String id) {
        return new XAppException(ErrorCode.CONFLICT, "The space " + Errors.quote(id) + " is in use");
    }

    private List<PageRef> saveAll(List<PageChange> changes, String id) {
        List<PageRef> made = new ArrayList<>();
        try {
            changes.forEach(change -> made.add(0, pages.save(change, Commit.NONE).reference()));
            return made;
        } catch (RuntimeException e) {
            made.forEach(pages::erase);
            throw e instanceof StalePageException ? inUse(id) : e;
        }
    }
}
