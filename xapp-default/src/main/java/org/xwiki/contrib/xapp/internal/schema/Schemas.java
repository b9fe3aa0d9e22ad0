package org.xwiki.contrib.xapp.internal.schema;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TimestampField;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;

/** Describes an app's fields to the caller. */
@Component(roles = Schemas.class)
@Singleton
public class Schemas {
    @Inject
    private Catalog catalog;

    @Inject
    private ItemReader reader;

    @Inject
    private Labels labels;

    /** What {@code getSchema} gives: also what a form needs to know, and a definition does not set. */
    public Map<String, Map<String, Object>> forClients(App app) {
        Map<String, Map<String, Object>> schema = of(app);
        app.fields().forEach((name, field) -> {
            if (field instanceof TimestampField) {
                schema.get(name).put("timeZone", app.context().zoneName());
            } else if (field.pageProperty() != null) {
                schema.get(name).put("pageProperty", field.pageProperty().key());
            }
        });
        return schema;
    }

    public Map<String, Map<String, Object>> of(App app) {
        ItemState blank = reader.state(app, null);
        Map<String, Map<String, Object>> schema = new LinkedHashMap<>();
        app.fields().forEach((name, field) -> schema.put(name, describe(app, field, blank.value(field))));
        return schema;
    }

    private Map<String, Object> describe(App app, Field field, Object initial) {
        Map<String, Object> description = field.describe();
        description.put("label", labels.of(app, field));
        description.computeIfPresent("hint", (key, hint) -> labels.ofText((String) hint));
        if (field instanceof EnumField list) {
            description.put("labels", labels.ofKeys(app, list));
        }
        if (!Objects.equals(initial, field.read(null))) {
            description.put("default", initial);
        }
        app.definition().of(field).describe(description);
        if (field instanceof ReferenceField reference) {
            reference.targetClass().flatMap(catalog::ofClass).filter(catalog::mayView)
                .ifPresent(target -> description.put("app", target.id()));
        }
        return description;
    }
}
