package org.xwiki.contrib.xapp.test.kit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import org.xwiki.contrib.xapp.sandbox.Sandbox;

/**
 * The server under test: a sandbox, or the XWiki at {@code -Dxapp.url}. On both, everyone may view, users may edit,
 * and only creators and administrators may delete.
 */
public abstract class Host {
    private static final String URL = System.getProperty("xapp.url", "");

    private static Host shared;

    /**
     * Held while a page changes that all tests share, since XWiki's own writers undo each other's changes. Loading a
     * user adds it to {@link Group#ALL}.
     */
    final Object sharedPages = new Object();

    private final String url;

    private final User superadmin;

    private final User guest;

    private final Set<String> loadedFiles = new HashSet<>();

    private Host second;

    Host(String url, String password) {
        this.url = url;
        superadmin = new User(this, "superadmin", password);
        guest = new User(this, "XWikiGuest", null);
    }

    /** The host that all tests share. */
    public static synchronized Host shared() {
        if (shared == null) {
            shared = onXWiki() ? XWikiHost.prepare(URL, System.getProperty("xapp.password"))
                : sandbox(Host::patient);
        }
        return shared;
    }

    /** For tests of answers, which must not fail because the machine is busy. */
    static void patient(Sandbox.Builder builder) {
        builder.property("xapp.limit.querySeconds", "300");
    }

    /** Starts a sandbox with other settings, which the test closes. Skips the test on an XWiki. */
    public static SandboxHost sandbox(Consumer<Sandbox.Builder> settings) {
        Needs.sandbox();
        return SandboxHost.start(settings);
    }

    static boolean onXWiki() {
        return !URL.isEmpty();
    }

    boolean isOpen() {
        return true;
    }

    public boolean isXWiki() {
        return this instanceof XWikiHost;
    }

    /** Such as {@code http://127.0.0.1:8080/xwiki}. */
    public String url() {
        return url;
    }

    /**
     * Another host on this one's database, the same at each call: a sandbox with the same settings, or the node at
     * {@code -Dxapp.secondUrl}, without which the test is skipped. Make fixtures here, and call it with
     * {@link User#on}.
     */
    public synchronized Host secondNode() {
        if (second == null) {
            second = startSecondNode();
        }
        return second;
    }

    public User superadmin() {
        return superadmin;
    }

    public User guest() {
        return guest;
    }

    /** A new user, whose name starts with the prefix, in {@link Group#ALL} and any other groups given. */
    public User user(String prefix, Group... groups) {
        User user = new User(this, Kit.unique(prefix), UUID.randomUUID().toString());
        load(Page.of(user.reference()).object(XClass.USERS, "first_name", prefix, "active", true, "password",
            "hash:SHA-512:salt:" + digest(("salt" + user.password()).getBytes(StandardCharsets.UTF_8))));
        Stream.concat(Stream.of(Group.ALL), Stream.of(groups)).forEach(group -> join(group, user));
        return user;
    }

    /** A new group, whose name starts with the prefix. */
    public Group group(String prefix, Subject... members) {
        Group group = new Group("XWiki." + Kit.unique(prefix));
        load(group.page(members));
        return group;
    }

    /** Adds a member to a group; the result takes it out again. */
    public Runnable join(Group group, Subject member) {
        return addObject(group.reference(), XClass.GROUPS, "member", member.reference());
    }

    /**
     * Adds a rule to the whole wiki; the result takes it away. To allow some is to deny all others, so the class must
     * be {@code @Isolated}, unless the rule only grants script right or denies something to the test's own users.
     */
    public Runnable wikiRule(boolean allow, String levels, Subject... subjects) {
        return addObject("XWiki.XWikiPreferences", XClass.GLOBAL_RIGHTS, Page.ruleValues(allow, levels, subjects));
    }

    /** Sets the wiki's time zone; empty for the server's. On the shared host the class must be {@code @Isolated}. */
    public void setTimeZone(String zone) {
        if (isXWiki()) {
            superadmin.groovy("""
                def preferences = xwiki.getDocument('XWiki.XWikiPreferences')
                preferences.getObject('XWiki.XWikiPreferences', true).set('timezone', '%s')
                preferences.save()""".formatted(zone));
        } else {
            XClass preferences = XClass.of("XWiki.XWikiPreferences", Field.string("timezone"));
            load(Page.defining(preferences).object(preferences, "timezone", zone));
        }
    }

    /** An App Within Minutes app with nested entries, a template and its provider, yet to be loaded. */
    public App app(String prefix, Field... fields) {
        return new App(this, Kit.unique(prefix), true, fields);
    }

    /** The same in a given space, for apps that refer to themselves or to each other by {@link App#classIn}. */
    public App appIn(String space, Field... fields) {
        return new App(this, space, true, fields);
    }

    /** A class and a home page in one space, yet to be loaded. */
    public App plainApp(String prefix, Field... fields) {
        return new App(this, Kit.unique(prefix), false, fields);
    }

    public void load(Page... pages) {
        load(List.of(pages));
    }

    public void load(List<Page> pages) {
        importPages(pages.stream().map(page -> page.toXml().getBytes(StandardCharsets.UTF_8)));
    }

    /** Loads the files of page XML under a folder, apart from those that this run has already loaded as they are. */
    public void load(Path folder) {
        synchronized (loadedFiles) {
            List<byte[]> fresh = pagesUnder(folder).stream().filter(page -> !loadedFiles.contains(digest(page)))
                .toList();
            if (!fresh.isEmpty()) {
                importPages(fresh.stream());
                fresh.forEach(page -> loadedFiles.add(digest(page)));
            }
        }
    }

    /** Loads every file of page XML under a folder, undoing any change to its pages. */
    public void reload(Path folder) {
        importPages(pagesUnder(folder).stream());
    }

    /** Loads the sample apps, once. Other tests read them too, so leave their entries as they are. */
    public Host withSamples() {
        load(Needs.projectRoot().resolve("xapp-samples/src/main/resources"));
        return this;
    }

    abstract Host startSecondNode();

    abstract void importXar(byte[] xar);

    /** Adds an object to a page of the host's own, keeping the others; the result removes it. */
    abstract Runnable addObject(String page, XClass xclass, Object... pairs);

    /** @param page null for a page that belongs to no app */
    abstract String run(String language, String source, User user, Subject author, String page);

    private static List<byte[]> pagesUnder(Path folder) {
        try (Stream<Path> files = Kit.io(() -> Files.walk(folder))) {
            return files.filter(file -> file.toString().endsWith(".xml") && !file.endsWith("package.xml"))
                .sorted().map(file -> Kit.io(() -> Files.readAllBytes(file))).toList();
        }
    }

    private static String digest(byte[] bytes) {
        return HexFormat.of().formatHex(Kit.io(() -> MessageDigest.getInstance("SHA-512").digest(bytes)));
    }

    private void importPages(Stream<byte[]> pages) {
        ByteArrayOutputStream xar = new ByteArrayOutputStream();
        boolean hasUser = false;
        try (ZipOutputStream zip = new ZipOutputStream(xar)) {
            int count = 0;
            for (Iterator<byte[]> each = pages.iterator(); each.hasNext();) {
                zip.putNextEntry(new ZipEntry("Pages/%07d.xml".formatted(count++)));
                byte[] page = each.next();
                zip.write(page);
                hasUser |= new String(page, StandardCharsets.UTF_8).contains(XClass.USERS.name() + "</className>");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (hasUser) {
            synchronized (sharedPages) {
                importXar(xar.toByteArray());
            }
        } else {
            importXar(xar.toByteArray());
        }
    }
}
