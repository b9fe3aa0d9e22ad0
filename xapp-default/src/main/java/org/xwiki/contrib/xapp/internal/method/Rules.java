package org.xwiki.contrib.xapp.internal.method;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.AppMethod;
import org.xwiki.contrib.xapp.AppMethod.Kind;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Runs an app's rules before its writes. They run under the page's lock, and may run again if the write is retried. */
@Component(roles = Rules.class)
@Singleton
public class Rules {
    private static final String ITEM = "item";

    @Inject
    private JavaMethods components;

    @Inject
    private Trust trust;

    @Inject
    private Runner runner;

    @Inject
    private Access access;

    /** Lets a write skip making the items that rules are given. */
    public boolean hasRules(App app) {
        return trust.declared(app).stream().map(Declaration::kind).anyMatch(Signature::runsBefore)
            || components.of(app).stream().anyMatch(component -> Signature.runsBefore(component.getKind()));
    }

    /**
     * @param item what is about to be stored; what a rule changes in it is validated and stored too
     * @param previous what is stored now; null for a new item
     * @return the authors of the rules that changed the item, whose text must not run with more rights than theirs
     * @throws XAppException to refuse the write
     */
    public List<String> beforeStore(App app, Item item, Item previous) {
        Map<String, Object> values = new HashMap<>();
        values.put(ITEM, item);
        values.put("previous", previous);
        return run(app, Kind.BEFORE_STORE, item, values);
    }

    /** @throws XAppException to refuse the deletion */
    public void beforeDelete(App app, Item item) {
        run(app, Kind.BEFORE_DELETE, item, Map.of(ITEM, item));
    }

    private List<String> run(App app, Kind kind, Item item, Map<String, Object> values) {
        // Read before any rule can change it.
        Optional<PageRef> page = PageRef.tryParse(String.valueOf(item.getDoc().get("reference")));
        for (AppMethod component : components.of(app)) {
            if (component.getKind() == kind) {
                runner.run(app, component, signature(component, app), new HashMap<>(values));
            }
        }
        List<String> authors = new ArrayList<>();
        for (Declaration rule : trust.declared(app).stream().filter(each -> each.kind() == kind)
            .sorted(Comparator.comparing(Declaration::name)).toList()) {
            if (page.isPresent() && !access.may(rule.author(), Right.VIEW, page.get())) {
                throw new XAppException(ErrorCode.FORBIDDEN,
                    "The rule " + Errors.quote(rule.name()) + " cannot run: its author may not view this item");
            }
            Object before = snapshot(item);
            runner.run(app, rule, values);
            if (!before.equals(snapshot(item))) {
                authors.add(rule.author());
            }
        }
        return authors;
    }

    static Signature signature(AppMethod component, App app) {
        try {
            Trust.checkNamesClass(component.getApp(), app);
            return JavaMethods.signature(component, app);
        } catch (BadDeclaration e) {
            throw Errors.internal("The rule " + Errors.quote(component.getName()) + " is wrongly declared", e);
        }
    }

    private static Object snapshot(Item item) {
        return Stream.of(item.getData(), item.getDoc()).map(Values::textKeys).map(copy -> {
            copy.replaceAll((name, value) -> value instanceof Collection ? Values.list(value) : value);
            return copy;
        }).toList();
    }
}
