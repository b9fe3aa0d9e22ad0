package org.xwiki.contrib.xapp.internal.trash;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.collections4.map.LRUMap;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.RecycleBin;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Reads the deleted pages that the caller may restore. As in XWiki, those are a page's administrators, and whoever
 * deleted it while they may still edit there.
 */
@Component(roles = DeletedPages.class)
@Singleton
public class DeletedPages {
    private static final int MOST_KEPT = 2_000;

    /** The host reads a page with its whole history and its files, and an entry never changes. */
    private final Map<List<Object>, Page> kept = Collections.synchronizedMap(new LRUMap<>(MOST_KEPT));

    @Inject
    private RecycleBin bin;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    Optional<Page> restorable(BinEntry entry) {
        List<String> others = guard.actors().stream().filter(actor -> !access.may(actor, Right.ADMIN, entry.page()))
            .toList();
        if (!others.stream().allMatch(actor -> isSame(entry.deleter(), actor)
            && access.may(actor, Right.VIEW, entry.page()) && access.may(actor, Right.EDIT, entry.page()))) {
            return Optional.empty();
        }
        return load(entry).filter(page -> others.stream().noneMatch(actor -> isClosedTo(actor, page)));
    }

    private Optional<Page> load(BinEntry entry) {
        List<Object> key = List.of(wiki.id(), entry);
        Optional<Page> page = Optional.ofNullable(kept.get(key)).or(() -> bin.load(entry.id(), entry.page()));
        page.ifPresent(found -> kept.put(key, found));
        return page;
    }

    /** The wiki cannot be asked about the rules that went with the page. Where they might refuse, they do. */
    private boolean isClosedTo(String user, Page page) {
        Set<String> groups = access.groups(user);
        Predicate<PageObject> namesUser = rule -> names(rule, "users").anyMatch(name -> isSame(name, user))
            || names(rule, "groups").anyMatch(name -> groups.stream().anyMatch(group -> isSame(name, group)));
        Map<Boolean, List<PageObject>> byAllowing = page.objects(KnownClasses.PAGE_RIGHTS).stream()
            .filter(rule -> rule.text("levels").contains("view"))
            .collect(Collectors.partitioningBy(rule -> rule.text("allow").equals("1")));
        return byAllowing.get(false).stream().anyMatch(namesUser)
            || !byAllowing.get(true).isEmpty() && byAllowing.get(true).stream().noneMatch(namesUser);
    }

    private static Stream<String> names(PageObject rule, String field) {
        return JoinedList.split(rule.text(field), ',').stream().map(String::strip);
    }

    private boolean isSame(String spelt, String user) {
        return spellings(user).contains(spelt);
    }

    List<String> spellings(String user) {
        return new PageKeys(wiki.id(), true).spellings(user);
    }
}
