package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.QueryRuns;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.schema.Choices;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds the keys of list fields by their labels. */
@Component(roles = Lookups.class)
@Singleton
public class Lookups {
    private static final int MOST_REMEMBERED = 10_000;

    private static final int LONGEST_LABEL = 1_000;

    @Inject
    private Labels labels;

    @Inject
    private Choices choices;

    @Inject
    private Pages pages;

    @Inject
    private ExistingPages existing;

    @Inject
    private QueryRuns runs;

    @Inject
    private Wiki wiki;

    @Inject
    private Guard guard;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** The keys that a text can stand for, among those that the caller may view. For one thread. */
    Function<String, Set<String>> of(App app, Field field) {
        if (!(field instanceof ReferenceField list)) {
            return names(field, field instanceof EnumField own ? labels.ofKeys(app, own) : Map.of())::find;
        }
        boolean keysArePages = PageKeys.of(list, wiki.id()).isPresent();
        AtomicReference<Optional<Names>> everything = new AtomicReference<>();
        Supplier<Optional<Names>> whole = () -> everything.updateAndGet(
            read -> Objects.requireNonNullElseGet(read, () -> whole(app, list)));
        Map<String, Set<String>> found = new HashMap<>();
        return text -> {
            if (text.length() > LONGEST_LABEL || text.indexOf(0) >= 0) {
                return Set.of();
            }
            if (found.size() == MOST_REMEMBERED) {
                found.clear();
            }
            return found.computeIfAbsent(text,
                each -> keysArePages && isPage(each) ? Set.of(each) : search(app, field, each, whole));
        };
    }

    /**
     * Those labels that an import reads back as their key. Another is shared, or is itself a key or a page.
     *
     * @param offered all that the field offers, by key
     */
    public Map<String, String> readBack(ListField field, Map<String, String> offered) {
        Names names = names(field, offered);
        Set<PageRef> taken = field instanceof ReferenceField list && PageKeys.of(list, wiki.id()).isPresent()
            ? existing.among(offered.values().stream().flatMap(label -> PageRef.tryParse(label).stream()).toList())
            : Set.of();
        Map<String, String> kept = new HashMap<>(offered);
        kept.entrySet().removeIf(each -> each.getValue().isBlank() || each.getValue().length() > LONGEST_LABEL
            || !names.find(each.getValue()).equals(Set.of(each.getKey()))
            || PageRef.tryParse(each.getValue()).filter(taken::contains).isPresent() && isPage(each.getValue()));
        return kept;
    }

    private static Names names(Field field, Map<String, String> offered) {
        Names names = Names.ofValues();
        if (field instanceof EnumField list) {
            list.labels().forEach(names::add);
        }
        offered.forEach(names::add);
        return names;
    }

    /** Spares the search for what is plainly a key. */
    private boolean isPage(String text) {
        return PageRef.tryParse(text).filter(pages::exists).filter(page -> guard.may(Right.VIEW, page)).isPresent();
    }

    private Set<String> search(App app, Field field, String text, Supplier<Optional<Names>> whole) {
        int most = Limit.PAGE_SIZE.get(configuration);
        List<Map<String, Object>> found = unlessUnreadable(
            () -> choices.list(app, field.name(), Map.of("text", text.strip(), "limit", most))).orElse(List.of());
        Names names = Names.ofValues();
        found.forEach(choice -> names.add((String) choice.get("value"), (String) choice.get("label")));
        // A search stops at the limit, and misses a page whose label is its name if that has to be escaped.
        boolean complete = found.size() < most && !StringUtils.containsAny(text, '.', ':', '\\');
        return (complete ? Optional.<Names>empty() : whole.get()).map(all -> all.find(text))
            .filter(keys -> !keys.isEmpty()).orElseGet(() -> names.find(text));
    }

    /** Empty if the field offers more than can be held. */
    private Optional<Names> whole(App app, ReferenceField field) {
        return unlessUnreadable(() -> names(field, runs.run(runs.viewers(), run -> run.offered(app, field))));
    }

    /** A list that cannot be read has no labels; storing a key in it will say why. */
    private static <T> Optional<T> unlessUnreadable(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (XAppException e) {
            if (Errors.isOverload(e)) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
