package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.io.function.Uncheck;
import org.xwiki.contrib.xapp.internal.claim.ClaimTable;
import org.xwiki.contrib.xapp.internal.index.IndexUpdate;
import org.xwiki.contrib.xapp.internal.journal.JournalUpdate;
import org.xwiki.contrib.xapp.internal.journal.WriteOrigin;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageChangedEvent;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PageWrite;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** The writes of one transaction. */
public final class Changes {
    private static final int PART_BYTES = 512 * 1024;

    private final Statements sql;
    private final Set<List<String>> spaces = new HashSet<>();
    private final NewUsers newUsers = new NewUsers();
    private final List<PageChangedEvent> events = new ArrayList<>();

    /** Each is made only if the journal wants it. */
    private final List<Supplier<PageWrite>> writes = new ArrayList<>();

    private final Database.Kind kind;

    Changes(Statements sql, Database.Kind kind) {
        this.kind = kind;
        this.sql = sql;
    }

    /** The page as the database has it, whatever is cached. */
    public Optional<StoredPage> current(long id) {
        return new Versions(sql).current(id);
    }

    /** @param before null for a new page */
    public void save(StoredPage before, StoredPage after) {
        new Versions(sql).add(after);
        replace(before, after);
    }

    /** Saves a page that the sandbox itself keeps up, as superadmin. */
    public void saveOwn(String name, Body body) {
        Authorship by = new Authorship(Names.SUPERADMIN, Names.SUPERADMIN, List.of(), "", false);
        StoredPage before = current(StoredPage.id(name, "")).orElse(null);
        save(before, before == null ? new StoredPage(name, "", "", body, Revision.first(by))
            : before.with(body, before.revision().next(by, false)));
    }

    /** Moves a page and its translations to the recycle bin. */
    public void delete(String name, String deleter, String batch) {
        for (StoredPage page : inEachLanguage(name)) {
            replace(page, null);
            new BinRows(sql).add(page, new Versions(sql).recycle(page.id()), deleter, batch);
        }
    }

    /** Brings the page of an entry of the recycle bin back, with its history; empty if there is no such entry. */
    public Optional<StoredPage> restore(long entry) {
        BinRows bin = new BinRows(sql);
        return bin.load(entry).map(page -> {
            if (current(page.id()).isPresent()) {
                throw new StalePageException(page.reference());
            }
            bin.takeBack(entry, page);
            replace(null, page);
            return page;
        });
    }

    /** Gives a page, its translations and all their versions another name. */
    public void move(PageRef from, PageRef to) {
        for (StoredPage page : inEachLanguage(from.toString())) {
            Versions versions = new Versions(sql);
            versions.numbers(page.id())
                .forEach(number -> versions.add(versions.at(page.id(), number).orElseThrow().at(to)));
            erase(page);
            replace(null, page.at(to));
        }
    }

    /** HSQLDB and MariaDB ignore spaces at the end of a name. */
    private List<StoredPage> inEachLanguage(String name) {
        return sql.list(row -> row.getLong(1), "select XWD_ID from xwikidoc where XWD_FULLNAME = ?", name).stream()
            .map(id -> current(id).orElseThrow()).filter(page -> page.name().equals(name)).toList();
    }

    /** Removes a page and its history for good. */
    public void erase(StoredPage page) {
        replace(page, null);
        sql.update("delete from sandboxversions where page = ? and deleted = 0", page.id());
    }

    /** Does xapp's part of this transaction. */
    public void complete(Commit commit) {
        try {
            commit.complete(sql.connection());
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }

    /** For pages that were written with no {@link Commit}: xapp reads their classes' claims again. */
    public void invalidateClaims() {
        Set<String> classes =
            events.stream().flatMap(event -> event.objectClasses().stream()).collect(Collectors.toSet());
        if (!classes.isEmpty() && Schema.hasTable(sql, "xapp_state")) {
            ClaimTable.invalidate(sql.connection(), kind, classes);
        }
    }

    private void replace(StoredPage before, StoredPage after) {
        new Rows(sql).replace(before, after);
        newUsers.note(before, after);
        PageRef reference = (after == null ? before : after).reference();
        if (before == null || after == null || before.body().hidden() != after.body().hidden()) {
            for (int depth = 1; depth <= reference.spaces().size(); depth++) {
                spaces.add(reference.spaces().subList(0, depth));
            }
        }
        if ((after == null ? before : after).language().isEmpty()) {
            writes.add(() -> new PageWrite(before == null ? null : before.view(), after == null ? null : after.view()));
        }
        List<Body> bodies = Stream.of(before, after).filter(Objects::nonNull).map(StoredPage::body).toList();
        events.add(new PageChangedEvent(Names.WIKI, reference, bodies.stream().anyMatch(b -> !b.fields().isEmpty()),
            bodies.stream().flatMap(body -> body.objects().stream()).map(StoredObject::className)
                .collect(Collectors.toSet())));
    }

    /** The ids of the pages with an object of a class. */
    public List<Long> pagesWith(String className) {
        return sql.texts("select distinct XWO_NAME from xwikiobjects where XWO_CLASSNAME = ?", className).stream()
            .map(name -> StoredPage.id(name, "")).toList();
    }

    /** Stores a file's bytes, and gives the digests of their parts. */
    public List<String> addFile(InputStream content) {
        List<String> digests = new ArrayList<>();
        for (byte[] part; (part = Uncheck.apply(content::readNBytes, PART_BYTES)).length > 0;) {
            String digest = Digests.of(part);
            digests.add(digest);
            if (!sql.exists("sandboxfiles where digest = ?", digest)) {
                sql.insert("sandboxfiles", "digest, base64", digest, Base64.getEncoder().encodeToString(part));
            }
        }
        return digests;
    }

    /** The digest of the file that each page was last loaded from. */
    public Map<Long, String> loadedDigests() {
        Map<Long, String> digests = new HashMap<>();
        sql.list(row -> digests.put(row.getLong(1), row.getString(2)), "select page, digest from sandboxloads");
        return digests;
    }

    public void noteLoaded(long id, String digest) {
        sql.update("delete from sandboxloads where page = ?", id);
        sql.insert("sandboxloads", "page, digest", id, digest);
    }

    /** Completes the writes, and says what they changed. */
    List<PageChangedEvent> finish() {
        newUsers.enrol(this);
        spaces.stream().sorted(Comparator.comparingInt(space -> -space.size())).forEach(new Rows(sql)::refreshSpace);
        complete(connection -> IndexUpdate.after(connection, kind, events));
        return events;
    }

    /** Notes the writes in xapp's journal, and says whether that went well. */
    boolean note(WriteOrigin writer) {
        try {
            return JournalUpdate.after(sql.connection(), kind, () -> writes.stream().map(Supplier::get).toList(),
                writer);
        } catch (SQLException e) {
            throw Statements.failure(e);
        }
    }
}
