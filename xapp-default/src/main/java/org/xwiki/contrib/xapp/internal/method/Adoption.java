package org.xwiki.contrib.xapp.internal.method;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/**
 * Keeps a write from bringing someone else's method to life. A page gets the least privileged author of all who had a
 * hand in it, but that ranking knows nothing of who may edit which class. Nor may a write take a class from the
 * author of a rule.
 */
@Component(roles = Adoption.class)
@Singleton
public class Adoption {
    @Inject
    private Pages pages;

    @Inject
    private MethodIndex index;

    @Inject
    private Trust trust;

    @Inject
    private RuleLock lock;

    @Inject
    private CodeCheck code;

    /**
     * @param former the authors of the text that the change keeps or brings back
     * @throws XAppException if the new author speaks for an app that the page names, and another hand does not;
     *     or if the change stores code that does not compile
     */
    public void check(PageChange change, Collection<String> former) {
        PageRef page = change.page();
        if (change.objects().stream().anyMatch(object -> object.className().equals(RuleLock.RIGHTS))) {
            change.authorship().actors().forEach(actor -> lock.objectionToRights(page, actor).ifPresent(reason -> {
                throw new XAppException(ErrorCode.FORBIDDEN, reason);
            }));
        }
        List<String> hands = Stream.concat(change.authorship().actors().stream(), former.stream()).toList();
        for (String id : namedApps(change)) {
            index.resolve(id).filter(app -> trust.speaksFor(change.authorship().effectiveAuthor(), app, page))
                .filter(app -> hands.stream().anyMatch(hand -> !trust.speaksFor(hand, app, page)))
                .ifPresent(app -> {
                    throw new XAppException(ErrorCode.FORBIDDEN, "This write would make a method run whose writer may"
                        + " not declare one for " + Errors.quote(id)
                        + ". Review the page, and save it in XWiki's editor");
                });
        }
        code.check(change, hands);
    }

    private Collection<String> namedApps(PageChange change) {
        Map<Integer, String> byNumber = new HashMap<>();
        Optional.ofNullable(change.base()).or(() -> Optional.ofNullable(change.template()).flatMap(pages::load))
            .ifPresent(page -> Declaration.allOn(page).forEach(each -> byNumber.put(each.number(), each.app())));
        for (ObjectChange object : change.objects()) {
            if (!object.className().equals(MethodClass.NAME)) {
                continue;
            }
            if (object.values() == null) {
                byNumber.remove(object.number());
            } else if (object.values().containsKey("app")) {
                byNumber.put(object.number(), String.valueOf(object.values().get("app")).strip());
            }
        }
        return byNumber.values();
    }
}
