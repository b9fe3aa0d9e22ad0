package org.xwiki.contrib.xapp.internal.schema;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.query.limit.QueryLimits;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Deadline;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** What list fields can hold, as far as the caller may view it. */
@Component(roles = Choices.class)
@Singleton
public class Choices {
    private static final int DEFAULT_LIMIT = 50;

    private static final int ROWS_AT_ONCE = 500;

    /** Each check may load a page, so a search through a mostly closed wiki stops short. */
    private static final int MOST_REFUSALS = 2_000;

    @Inject
    private ChoiceReader reader;

    @Inject
    private Guard guard;

    @Inject
    private Labels labels;

    @Inject
    private QueryLimits limits;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    public List<Map<String, Object>> list(App app, String name, Map<String, ?> given) {
        Options options = new Options(given, "text", "limit");
        Field field = app.fields().get(name);
        if (field == null) {
            throw Errors.notFound(app.unknownField(String.valueOf(name)));
        }
        int limit =
            options.pageSize(field instanceof EnumField ? Integer.MAX_VALUE : DEFAULT_LIMIT, configuration, "values");
        String text = StringUtils.defaultString(options.text("text"));
        if (!(field instanceof ListField) || text.indexOf(0) >= 0) {
            throw Errors.badRequest(field instanceof ListField ? "The option text cannot hold a NUL character"
                : "The field " + Errors.quote(name) + " is not a list");
        }
        String wanted = text.toLowerCase(Locale.ROOT);
        BiPredicate<String, String> matches = (key, label) -> key.toLowerCase(Locale.ROOT).contains(wanted)
            || label.toLowerCase(Locale.ROOT).contains(wanted);
        Map<String, String> found = field instanceof ReferenceField reference
            ? limits.inTurn(() -> search(app, reference, query -> query.containing(text), matches, limit))
            : labels.ofKeys(app, (EnumField) field);
        return found.entrySet().stream().filter(each -> matches.test(each.getKey(), each.getValue())).limit(limit)
            .map(Choices::choice).toList();
    }

    /** Whether the caller would be offered this key. */
    public boolean offers(App app, ReferenceField field, String key) {
        return !limits.inTime(
            () -> search(app, field, query -> query.withKey(key), (each, label) -> each.equals(key), 1)).isEmpty();
    }

    private Map<String, String> search(App app, ReferenceField field, UnaryOperator<ChoiceQuery> narrow,
        BiPredicate<String, String> matches, int limit) {
        Map<String, String> found = new LinkedHashMap<>();
        Iterator<Choice> choices = reader.read(app, field, narrow, ROWS_AT_ONCE).iterator();
        int refusals = 0;
        while (found.size() < limit && refusals < MOST_REFUSALS && choices.hasNext()) {
            Deadline.check();
            Choice choice = choices.next();
            if (found.containsKey(choice.key()) || !matches.test(choice.key(), choice.label())) {
                continue;
            }
            if (choice.isVisible(page -> guard.may(Right.VIEW, page))) {
                found.put(choice.key(), choice.label());
            } else {
                refusals++;
            }
        }
        return found;
    }

    private static Map<String, Object> choice(Map.Entry<String, String> entry) {
        Map<String, Object> choice = new LinkedHashMap<>();
        choice.put("value", entry.getKey());
        choice.put("label", entry.getValue());
        return choice;
    }
}
