package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.bulk.cell.KeyFinder;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.query.Listing;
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
    static final int LONGEST_LABEL = 1_000;

    @Inject
    private Catalog catalog;

    @Inject
    private Listing listing;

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
    KeyFinder of(App app, Field field) {
        return field instanceof ReferenceField list ? new ReferenceKeys(this, app, list)
            : names(field, field instanceof EnumField own ? labels.ofKeys(app, own) : Map.of())::find;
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
    boolean isPageKey(ReferenceField field, String text) {
        return PageKeys.of(field, wiki.id()).isPresent() && isPage(text);
    }

    private boolean isPage(String text) {
        return PageRef.tryParse(text).filter(pages::exists).filter(page -> guard.may(Right.VIEW, page)).isPresent();
    }

    Set<String> search(App app, Field field, String text, Supplier<Optional<Names>> whole) {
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
    Optional<Names> whole(App app, ReferenceField field) {
        return unlessUnreadable(() -> names(field, runs.run(runs.viewers(), run -> run.offered(app, field))));
    }

    /** For a list of an app's pages, the keys of the items with exactly these labels. */
    Map<String, Set<String>> withLabels(ReferenceField field, Collection<String> texts) {
        Optional<App> target = field.targetClass().flatMap(catalog::ofClass).filter(catalog::mayView)
            .filter(any -> field.isDatabaseList() && !field.hasOwnQuery() && PageKeys.of(field, wiki.id()).isPresent());
        Map<String, Set<String>> found = new HashMap<>();
        target.flatMap(app -> labelField(app, field).flatMap(label -> unlessUnreadable(
            () -> listing.lookup(app, label, texts)))).orElse(Map.of()).forEach((label, items) -> found.put(
                (String) label, items.stream().map(item -> ItemRef.of(item).orElseThrow().page().toString())
                    .collect(Collectors.toCollection(TreeSet::new))));
        return found;
    }

    /** The text field or the title that a list shows of its targets. */
    static Optional<Field> labelField(App target, ReferenceField list) {
        String source = StringUtils.defaultIfEmpty(list.source("valueField"), "doc.title");
        return Optional.ofNullable(source.equals("doc.title") ? target.pageFields().get(PageProperty.TITLE)
            : target.fields().get(source)).filter(field -> field.type() == FieldType.STRING);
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
