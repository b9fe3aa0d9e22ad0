package org.xwiki.contrib.xapp.internal.schema;

import java.util.Collection;
import java.util.HashMap;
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
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** The labels of many keys at once: those that {@link Choices} would offer the caller. */
@Component(roles = KeyLabels.class)
@Singleton
public class KeyLabels {
    @Inject
    private Labels labels;

    @Inject
    private ChoiceReader reader;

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
            : offered(app, reference, query -> query.withKeys(wanted), wanted::contains, sieve);
        Map<String, String> found = new HashMap<>();
        keys.forEach(key -> found.computeIfAbsent(key, absent -> offered.get(plain.apply(key))));
        return found;
    }

    /** Everything that the field offers, by key. */
    public Map<String, String> all(App app, ListField field, Sieve sieve) {
        return field instanceof ReferenceField reference ? offered(app, reference, query -> query, key -> true, sieve)
            : labels.ofKeys(app, (EnumField) field);
    }

    private Map<String, String> offered(App app, ReferenceField field, UnaryOperator<ChoiceQuery> narrow,
        Predicate<String> wanted, Sieve sieve) {
        List<Choice> choices;
        try {
            choices = reader.read(app, field, narrow, 0).filter(choice -> wanted.test(choice.key())).toList();
        } catch (XAppException e) {
            if (Errors.isServerFault(e)) {
                throw e;
            }
            // A list that is set up wrongly has no labels, and getValues says why. Its items can still be listed.
            return Map.of();
        }
        Predicate<PageRef> mayView = sieve.apply(choices.stream().flatMap(choice -> choice.pages().stream())
            .flatMap(page -> PageRef.tryParse(page).stream()).toList());
        Map<String, String> found = new HashMap<>();
        for (Choice choice : choices) {
            if (!found.containsKey(choice.key()) && choice.isVisible(mayView)) {
                found.put(choice.key(), choice.label());
            }
        }
        return found;
    }
}
