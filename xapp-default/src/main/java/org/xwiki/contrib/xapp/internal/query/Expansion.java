package org.xwiki.contrib.xapp.internal.query;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;

/** The relations to expand from some items, and in turn from the items that each leads to. */
final class Expansion {
    private final Map<String, Expansion> next = new LinkedHashMap<>();

    private final Step step;

    private boolean content;

    /** Whether a field with no class leads to the page itself, as in a path, rather than to an entry on it. */
    private boolean asPath;

    Expansion() {
        this(null);
    }

    private Expansion(Step step) {
        this.step = step;
    }

    /** Adds a name of the option {@code expand}. */
    Expansion add(List<Step> steps) {
        Expansion node = this;
        for (Step each : steps) {
            node = node.next.computeIfAbsent(each.name(), name -> new Expansion(each));
        }
        return node;
    }

    /** Adds what it takes to read an operand off the items. */
    void add(Operand operand) {
        for (int length = 1; length <= operand.path().size(); length++) {
            add(operand.path().subList(0, length)).asPath = true;
        }
        add(operand.path()).content |= operand.column().name().equals(DocKey.CONTENT.fullName());
    }

    Collection<Expansion> next() {
        return next.values();
    }

    Step step() {
        return step;
    }

    boolean leadsToAnyApp() {
        return !asPath && !step.reverse() && step.relation().leadsToAnyApp();
    }

    Selection selection(App app) {
        return new Selection(app.readableFields(), content);
    }

    /** The app's own fields that are followed, which the items must therefore have. */
    Stream<String> fields() {
        return next().stream().map(Expansion::step).filter(each -> !each.reverse()).map(Step::name);
    }
}
