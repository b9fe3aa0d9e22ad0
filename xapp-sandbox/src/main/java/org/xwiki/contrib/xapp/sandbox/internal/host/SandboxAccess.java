package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.internal.rights.Authorization;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** The caller, and the rights that the loaded pages give. */
public record SandboxAccess(Callers callers, Authorization authorization, PageStore store) implements Access {
    @Override
    public String user() {
        return callers.current().user();
    }

    @Override
    public Optional<String> scriptAuthor() {
        return Optional.ofNullable(callers.current().author());
    }

    @Override
    public boolean isScriptRestricted() {
        return false;
    }

    @Override
    public boolean scriptHasProgrammingRight() {
        PageRef source = callers.current().source();
        return scriptAuthor().filter(author -> source == null ? mayInSpace(author, Right.PROGRAMMING, List.of())
            : authorization.scriptMay(author, Right.PROGRAMMING, source)).isPresent();
    }

    @Override
    public boolean may(String user, Right right, PageRef page) {
        return authorization.may(user, right, page);
    }

    @Override
    public boolean mayInSpace(String user, Right right, List<String> spaces) {
        return authorization.mayInSpace(user, right, spaces);
    }

    @Override
    public boolean authorMay(Right right, PageRef page) {
        return authorization.scriptMay(author(page), right, page);
    }

    @Override
    public Set<String> groups(String user) {
        return authorization.groupsOf(user);
    }

    @Override
    public boolean hasStockAuthorization() {
        return true;
    }

    @Override
    public <T> T runAsAuthor(PageRef page, Supplier<T> work) {
        PageRef current = Objects.requireNonNullElse(callers.current().page(), page);
        return callers.as(new Caller(user(), author(page), page, current), work);
    }

    @Override
    public Runnable inCurrentContext(Runnable work) {
        Caller caller = callers.current();
        return () -> callers.run(caller, work);
    }

    @Override
    public void runAs(String wiki, String user, Runnable work) {
        callers.run(Caller.of(user), work);
    }

    @Override
    public void forget(PageRef page) {
        store.forget(page);
    }

    private String author(PageRef page) {
        return store.find(page).map(found -> found.revision().effectiveAuthor()).orElse(GUEST);
    }
}
