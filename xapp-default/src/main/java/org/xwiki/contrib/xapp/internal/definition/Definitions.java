package org.xwiki.contrib.xapp.internal.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionRights;
import org.xwiki.contrib.xapp.internal.constraint.Mistake;
import org.xwiki.contrib.xapp.internal.constraint.TextPattern;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.schema.Schemas;

/** Gives an app's definition as callers see it. */
@Component(roles = Definitions.class)
@Singleton
public class Definitions {
    @Inject
    private Catalog catalog;

    @Inject
    private Schemas schemas;

    @Inject
    private ItemReader reader;

    @Inject
    private DefinitionRights rights;

    static void checkHasClass(App app) {
        if (app.isPages()) {
            throw Errors.badRequest(App.PAGES + " has no class, and so no definition");
        }
    }

    public Map<String, Object> of(App app) {
        checkHasClass(app);
        Map<String, Map<String, Object>> fields = schemas.of(app);
        ItemState blank = reader.state(app, null);
        fields.forEach((name, keys) -> complete(app.field(name), keys, blank));
        Map<String, Object> definition = new LinkedHashMap<>();
        definition.put("id", app.id());
        definition.put("title", TextPattern.typed(catalog.title(app)));
        definition.put("fields", fields);
        app.definition().describe(definition);
        List<Mistake> mistakes = rights.mistakes(app);
        if (!mistakes.isEmpty()) {
            definition.put("problems", mistakes.stream().map(Mistake::toMap).toList());
        }
        return definition;
    }

    /** Adds what it takes to make the same field again. */
    private static void complete(Field field, Map<String, Object> keys, ItemState blank) {
        if (field instanceof TimestampField date && !blank.defaults().containsKey(field)
            && date.meansNow(blank.inTemplate(field))) {
            keys.put("default", new LinkedHashMap<>(Map.of("expr", "@now")));
        } else if (field instanceof ReferenceField list && list.isDatabaseList() && list.hasOwnQuery()) {
            keys.put("sql", list.property().setting("sql"));
        } else if (field instanceof ReferenceField list && list.isDatabaseList()) {
            list.keyField().filter(key -> !key.equals(ReferenceField.FULL_NAME))
                .ifPresent(key -> keys.put("keyField", key));
            Optional.of(list.source("valueField")).filter(label -> !label.isEmpty() && !label.equals("doc.title"))
                .ifPresent(label -> keys.put("labelField", label));
        }
    }
}
