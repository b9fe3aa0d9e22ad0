package org.xwiki.contrib.xapp.internal.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionRights;
import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.constraint.Mistake;
import org.xwiki.contrib.xapp.internal.constraint.TextPattern;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;

/** Applies a patch to a definition in memory, and refuses the mistakes that it brings. */
@Component(roles = Proposals.class)
@Singleton
public class Proposals {
    /** What answers add to a definition. They are ignored, so that an answer can be sent back. */
    private static final List<String> ANSWER_KEYS = List.of("problems", "violations");

    private static final List<String> KEYS =
        Stream.concat(Stream.of("id", "title", "fields"), Definition.KEYS.stream()).toList();

    private static final Set<String> NARROWING_KEYS =
        Set.of("type", "xwikiType", "numberType", "multiple", "values", "freeText", "pattern", "min", "max");

    /** What a field loses with its type, unless the patch gives it again. */
    private static final List<String> RESET_KEYS = List.of("pattern", "freeText", "keyField", "labelField", "sql");

    /** What XWiki declares for a large text. */
    private static final int JSON_LENGTH = 60_000;

    @Inject
    private Catalog catalog;

    @Inject
    private DefinitionRights rights;

    /**
     * @param present for a new app, one with no fields
     * @param properties those of its class, disabled ones included
     * @param shown its definition as the caller gets it
     * @param author who the class's page will run as
     */
    Proposal of(App present, List<PropertyDef> properties, Map<String, Object> shown, Map<String, Object> patch,
        String author) {
        List<Mistake> mistakes = new ArrayList<>();
        Map<String, Object> changes = Patches.changes(shown, patch);
        changes.keySet().removeAll(ANSWER_KEYS);
        changes.forEach((key, value) -> Mistake.note(mistakes, key, () -> check(present, key, value)));
        Map<String, PropertyDef> all = new LinkedHashMap<>();
        properties.forEach(property -> all.put(property.name(), property));
        Map<String, Object> rules = new LinkedHashMap<>();
        Patches.mapOrEmpty(changes.get("fields")).forEach((name, keys) -> Mistake.note(mistakes, "fields." + name,
            () -> rules.put(name, keys == null ? patchField(present, all, name, null, mistakes) : changeField(present,
                all, name, Patches.mapOrEmpty(shown.get("fields")).get(name), Expect.map(keys), mistakes))));
        String title = changes.containsKey("title") ? TextPattern.literal(Objects.toString(changes.get("title"), ""))
            : present.sourceTitle();
        changes.keySet().retainAll(Definition.KEYS);
        changes.put("fields", rules);
        String json = Json.pretty(Patches.apply(present.definition().stored(), changes));
        Mistake.note(mistakes, "fields", () -> {
            Expect.that(all.values().stream().anyMatch(property -> !property.flag("disabled")) || !mistakes.isEmpty(),
                "An app needs at least one field");
            present.context().checkText(json, JSON_LENGTH);
        });
        App app = catalog.proposed(new ClassDef(present.classPage(), List.copyOf(all.values()), false),
            present.layout().home(), title, json, author);
        rules.keySet().forEach(name -> checkDefault(app, name, shown, patch, mistakes));
        refuse(present, app, mistakes);
        return new Proposal(app, all.values().stream().filter(each -> !properties.contains(each)).toList(),
            defaults(app, rules));
    }

    private static void check(App present, String key, Object value) {
        if (!KEYS.contains(key)) {
            throw Expect.unknown("key", key, KEYS);
        }
        Expect.that(!key.equals("id"), "An app's id cannot be changed; this one's is " + Errors.quote(present.id()));
        if (key.equals("fields")) {
            Expect.map(value);
        } else if (key.equals("title") && value != null) {
            present.context().checkText(TextPattern.literal(Expect.text(value)), present.context().stringLength());
            Expect.that(((String) value).chars().noneMatch(Character::isISOControl), "A title is one line of text");
        }
    }

    /** A default that is in the template, and stays, must still fit a field that changes. */
    private static void checkDefault(App app, String name, Map<String, Object> shown, Map<String, Object> patch,
        List<Mistake> mistakes) {
        Map<String, Object> before = Patches.mapOrEmpty(Patches.mapOrEmpty(shown.get("fields")).get(name));
        Map<String, Object> changes = Patches.changes(before,
            Patches.mapOrEmpty(Patches.mapOrEmpty(patch.get("fields")).get(name)));
        Field field = app.fields().get(name);
        Object initial = before.get("default");
        if (field != null && initial != null && !(initial instanceof Map) && !changes.containsKey("default")
            && !Collections.disjoint(changes.keySet(), NARROWING_KEYS)) {
            Mistake.note(mistakes, "fields." + name + ".default", () -> {
                Object value = field.read(initial);
                Expect.that(!FieldRules.isEmpty(value), Errors.quote(initial) + " is no value of the new type");
                field.validate(value, null);
                app.definition().of(field).check(field, value, app.context().zone());
            });
        }
    }

    /** Changes the class's field, and gives the patch of its rules. */
    /** A key that is sent back unchanged is no mistake where the new type has no use for it. */
    private Map<String, Object> changeField(App present, Map<String, PropertyDef> all, String name, Object shown,
        Map<String, Object> given, List<Mistake> mistakes) {
        Map<String, Object> keys = new LinkedHashMap<>(Patches.changes(shown, given));
        List<String> repeated = !keys.containsKey("type") && !keys.containsKey("xwikiType") ? List.of()
            : RESET_KEYS.stream().filter(key -> given.get(key) != null && !keys.containsKey(key)).toList();
        repeated.forEach(key -> keys.put(key, given.get(key)));
        Map<String, Object> rules = patchField(present, all, name, keys, mistakes);
        repeated.forEach(key -> mistakes.removeIf(each -> each.path().equals("fields." + name + "." + key)));
        return rules;
    }

    private Map<String, Object> patchField(App present, Map<String, PropertyDef> all, String name,
        Map<String, Object> keys, List<Mistake> mistakes) {
        PropertyDef former = all.get(name);
        if (keys == null && former != null) {
            Map<String, String> settings = new HashMap<>(former.settings());
            settings.put("disabled", "1");
            all.put(name, new PropertyDef(name, former.xwikiType(), former.storage(), settings));
        } else if (keys == null && !Patches.mapOrEmpty(present.definition().stored().get("fields")).containsKey(name)) {
            throw Expect.unknown("field", name, present.fields().keySet());
        }
        if (keys == null) {
            return null;
        }
        int last = all.values().stream().mapToInt(each -> NumberUtils.toInt(each.setting("number"))).max().orElse(0);
        new PropertyPatch(name, former == null ? null : Fields.of(former, present.context()), keys, present.context(),
            mistakes).apply(Math.max(last, all.size()) + 1, id -> classOf(present, id))
            .ifPresent(property -> all.put(name, property));
        Map<String, Object> rules = new LinkedHashMap<>(keys);
        rules.keySet().retainAll(all.containsKey(name) ? FieldRules.KEYS : List.of());
        return all.containsKey(name) ? rules : null;
    }

    private PageRef classOf(App present, String id) {
        try {
            App target = id.equals(present.id()) || id.equals(present.className()) ? present : catalog.get(id);
            Expect.that(!target.isPages(), "For any page, give no app");
            return target.classPage();
        } catch (XAppException e) {
            if (Errors.isServerFault(e)) {
                throw e;
            }
            throw new InvalidValue("value", e.getMessage());
        }
    }

    /** A mistake that the stored definition has already does not keep the rest from being changed. */
    private void refuse(App present, App proposed, List<Mistake> mistakes) {
        List<Mistake> known = rights.mistakes(present);
        List<String> paths = mistakes.stream().map(Mistake::path).toList();
        rights.mistakes(proposed).stream().filter(each -> !paths.contains(each.path()) && known.stream()
            .noneMatch(old -> old.path().equals(each.path()) && (old.equals(each) || old.isOfRights())
                && Objects.equals(at(present, each.path()), at(proposed, each.path())))).forEach(mistakes::add);
        Mistake.refuse(mistakes);
    }

    /** The stored value with a path, so that one wrong value is not taken for another. */
    private static Object at(App app, String path) {
        Map<String, Object> stored = app.definition().stored();
        if (!path.startsWith("fields.")) {
            return stored.get(path.replaceFirst("\\[.*", ""));
        }
        int dot = path.lastIndexOf('.');
        return Patches.mapOrEmpty(Patches.mapOrEmpty(stored.get("fields"))
            .get(path.substring("fields.".length(), Math.max(dot, "fields.".length())))).get(path.substring(dot + 1));
    }

    private static Map<String, Object> defaults(App app, Map<String, Object> rules) {
        Map<String, Object> defaults = new LinkedHashMap<>();
        rules.forEach((name, keys) -> {
            Field field = app.fields().get(name);
            if (Patches.mapOrEmpty(keys).containsKey("default") && field.pageProperty() == null && field.isReadable()) {
                FieldRules own = app.definition().of(field);
                defaults.put(name, field.toStored(
                    field.convert(own.initial() instanceof Filter.Expression ? null : own.initial())));
            }
        });
        return defaults;
    }
}
