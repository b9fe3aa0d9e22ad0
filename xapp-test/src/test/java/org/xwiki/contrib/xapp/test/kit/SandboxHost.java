package org.xwiki.contrib.xapp.test.kit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.sandbox.Sandbox;
import org.xwiki.contrib.xapp.sandbox.SandboxException;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A sandbox in the tests' own JVM. */
public final class SandboxHost extends Host implements AutoCloseable {
    private final Sandbox.Builder builder;

    private final Sandbox sandbox;

    private SandboxHost second;

    private boolean closed;

    /** A sandbox can only replace whole pages, so those that gain objects later are kept here. */
    private final Map<String, Page> growing = new HashMap<>();

    private SandboxHost(Sandbox.Builder builder, Sandbox sandbox, String password) {
        super(sandbox.url(), password);
        this.builder = builder;
        this.sandbox = sandbox;
        Stream.of(Group.ALL.page(() -> "XWiki.Admin"), Group.ADMINS.page(() -> "XWiki.Admin"),
            Page.of("XWiki.XWikiPreferences").allow("edit,comment", Group.ALL)
                .allow("admin,programming", Group.ADMINS))
            .forEach(page -> growing.put(page.reference(), page));
    }

    static SandboxHost start(Consumer<Sandbox.Builder> settings) {
        String password = UUID.randomUUID().toString();
        Sandbox.Builder builder =
            Sandbox.builder().port(0).adminPassword(password).property("xapp.webhooks.hosts", "127.0.0.1");
        settings.accept(builder);
        return new SandboxHost(builder, builder.start(), password);
    }

    @Override
    public synchronized void load(List<Page> pages) {
        super.load(pages);
        pages.stream().filter(page -> page.objects.stream().allMatch(each -> each.xclass().equals(XClass.GROUPS)))
            .forEach(page -> growing.put(page.reference(), page));
    }

    @Override
    synchronized boolean isOpen() {
        return !closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (second != null) {
            second.close();
        }
        sandbox.close();
    }

    /** A sandbox in memory would start with a database of its own, which a page of the first one shows up. */
    @Override
    Host startSecondNode() {
        App marker = plainApp("Node", Field.string("name")).load();
        second = new SandboxHost(builder, builder.start(), superadmin().password());
        assertEquals(200, second.superadmin().get(marker.path()).status(), "Two nodes need PostgreSQL or MariaDB");
        return second;
    }

    @Override
    void importXar(byte[] xar) {
        Path file = Kit.io(() -> Files.write(Files.createTempFile("xapp-test", ".xar"), xar));
        try {
            sandbox.load(file);
        } finally {
            Kit.io(() -> Files.deleteIfExists(file));
        }
    }

    @Override
    synchronized Runnable addObject(String reference, XClass xclass, Object... pairs) {
        Page page = growing.get(reference).object(xclass, pairs);
        Page.XObject added = page.objects.get(page.objects.size() - 1);
        load(page);
        return () -> {
            synchronized (this) {
                page.objects.remove(added);
                load(page);
            }
        };
    }

    @Override
    String run(String language, String source, User user, Subject author, String page) {
        try {
            return sandbox.run(source, language, user.reference(), author.reference(), page);
        } catch (SandboxException e) {
            throw new Script.Failure(e.getMessage(), e);
        }
    }
}
