package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.schema.Choices;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;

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
    private Guard guard;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    /** The keys that a text can stand for, among those that the caller may view. For one thread. */
    Function<String, Set<String>> of(App app, Field field) {
        Names names = Names.ofValues();
        if (field instanceof EnumField list) {
            list.labels().forEach(names::add);
            labels.ofKeys(app, list).forEach(names::add);
        }
        if (!(field instanceof ReferenceField list)) {
            return names::find;
        }
        boolean keysArePages = list.keyField().filter(ReferenceField.FULL_NAME::equals).isPresent();
        Map<String, Set<String>> found = new HashMap<>();
        return text -> {
            if (text.length() > LONGEST_LABEL || text.indexOf(0) >= 0) {
                return Set.of();
            }
            if (found.size() == MOST_REMEMBERED) {
                found.clear();
            }
            return found.computeIfAbsent(text,
                each -> keysArePages && isPage(each) ? Set.of(each) : search(app, field, each));
        };
    }

    /** Spares the search for what is plainly a key. */
    private boolean isPage(String text) {
        return PageRef.tryParse(text).filter(pages::exists).filter(page -> guard.may(Right.VIEW, page)).isPresent();
    }

    private Set<String> search(App app, Field field, String text) {
        Names names = Names.ofValues();
        try {
            choices.list(app, field.name(), Map.of("text", text.strip(), "limit", Limit.PAGE_SIZE.get(configuration)))
                .forEach(choice -> names.add((String) choice.get("value"), (String) choice.get("label")));
        } catch (XAppException e) {
            if (Errors.isOverload(e)) {
                throw e;
            }
            // A list that cannot be read has no labels; storing a key in it will say why.
            return Set.of();
        }
        return names.find(text);
    }
}
