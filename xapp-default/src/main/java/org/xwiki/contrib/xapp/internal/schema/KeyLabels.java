package org.xwiki.contrib.xapp.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The labels of many keys at once: those that {@link Choices} would offer, if the caller may view their app. */
@Component(roles = KeyLabels.class)
@Singleton
public class KeyLabels {
    private static final int ROWS_AT_ONCE = 10_000;

    @Inject
    private Labels labels;

    @Inject
    private ChoiceReader reader;

    @Inject
    private Catalog catalog;

    @Inject
    private Wiki wiki;

    /** Given some pages, it gives a test of which of them the caller may view. */
    public interface Sieve extends Function<Collection<PageRef>, Predicate<PageRef>> {
    }

    /** By key. One that the field does not offer is left out. */
    public Map<String, String> of(App app, ListField field, Collection<String> keys, Sieve sieve) {
        if (!(field instanceof ReferenceField reference)) {
            return labels.ofKeys(app, (EnumField) field);
        }
        Optional<PageKeys> pages = PageKeys.of(reference, wiki.id());
        UnaryOperator<String> plain = key -> pages.flatMap(each -> each.page(key)).map(PageRef::toString).orElse(key);
        Set<String> wanted = keys.stream().filter(key -> !key.isEmpty()).map(plain).collect(Collectors.toSet());
        Map<String, String> offered = wanted.isEmpty() ? Map.of()
            : offered(app, reference, query -> query.withKeys(wanted), wanted::contains, wanted.size(), sieve);
        Map<String, String> found = new HashMap<>();
        keys.forEach(key -> found.computeIfAbsent(key, absent -> offered.get(plain.apply(key))));
        return found;
    }

    /** Everything that the field offers, by key. It stops reading once there are more than {@code most}. */
    public Map<String, String> all(App app, ListField field, int most, Sieve sieve) {
        return field instanceof ReferenceField reference
            ? offered(app, reference, query -> query, key -> true, most + 1L, sieve)
            : labels.ofKeys(app, (EnumField) field);
    }

    /** The same labels, under every way that a field can spell their keys. */
    public Map<String, String> byAnySpelling(ListField field, Map<String, String> offered) {
        Map<String, String> all = new HashMap<>(offered);
        if (field instanceof ReferenceField reference) {
            PageKeys.of(reference, wiki.id()).ifPresent(pages -> offered.forEach(
                (page, label) -> pages.spellings(page).forEach(key -> all.putIfAbsent(key, label))));
        }
        return all;
    }

    private Map<String, String> offered(App app, ReferenceField field, UnaryOperator<ChoiceQuery> narrow,
        Predicate<String> wanted, long enough, Sieve sieve) {
        Map<String, String> found = new HashMap<>();
        if (field.targetClass().flatMap(catalog::ofClass).filter(target -> !catalog.mayView(target)).isPresent()) {
            return found;
        }
        try {
            Iterator<Choice> choices = reader.read(app, field, narrow, ROWS_AT_ONCE)
                .filter(choice -> wanted.test(choice.key())).iterator();
            while (found.size() < enough && choices.hasNext()) {
                List<Choice> batch = new ArrayList<>();
                while (batch.size() < ROWS_AT_ONCE && choices.hasNext()) {
                    batch.add(choices.next());
                }
                addVisible(batch, sieve, found);
            }
        } catch (XAppException e) {
            // A list that is set up wrongly has no labels, and getValues says why. Its items can still be listed.
            if (Errors.isServerFault(e)) {
                throw e;
            }
        }
        return found;
    }

    private static void addVisible(List<Choice> choices, Sieve sieve, Map<String, String> found) {
        Predicate<PageRef> mayView = sieve.apply(choices.stream().flatMap(choice -> choice.pages().stream())
            .flatMap(page -> PageRef.tryParse(page).stream()).toList());
        for (Choice choice : choices) {
            if (!found.containsKey(choice.key()) && choice.isVisible(mayView)) {
                found.put(choice.key(), choice.label());
            }
        }
    }
}
