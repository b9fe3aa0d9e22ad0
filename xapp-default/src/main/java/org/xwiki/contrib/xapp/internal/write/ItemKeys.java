package org.xwiki.contrib.xapp.internal.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.field.TextField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.relation.PageKeys;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Finds the key that a reference field stores for an item, which is given as itself or as {@code {"item": id}}. */
@Component(roles = ItemKeys.class)
@Singleton
public class ItemKeys {
    @Inject
    private Wiki wiki;

    @Inject
    private Catalog catalog;

    @Inject
    private ItemReader reader;

    @Inject
    private Items items;

    @Inject
    private Guard guard;

    /** The values with keys in place of items. One that names no item is left out, and noted in the draft. */
    Map<String, Object> resolve(Draft draft, Map<String, Object> values) {
        Map<String, Object> resolved = new LinkedHashMap<>();
        values.forEach((name, input) -> draft.attempt(name, () -> resolved.put(name,
            draft.state().app().fields().get(name) instanceof ReferenceField field
                ? replace(withIds(draft, field, input), item -> key(field, item, true)) : input)));
        return resolved;
    }

    /** The same for one value, whose items may be yet to be made. */
    public Object assume(ReferenceField field, Object input) {
        return replace(input, item -> key(field, item, false));
    }

    /** A closed list of pages takes an id as it is, where no key could be spelt so. */
    private Object withIds(Draft draft, ReferenceField field, Object input) {
        if (field.allowsFreeText() || field.targetClass().isEmpty() || PageKeys.of(field, wiki.id()).isEmpty()) {
            return input;
        }
        List<String> held = ListField.keys(draft.value(field));
        Predicate<String> isId = text -> !text.isEmpty() && !held.contains(text)
            && (text.startsWith("@") || PageRef.tryParse(text).isEmpty());
        UnaryOperator<Object> one =
            each -> each instanceof CharSequence text && isId.test(text.toString()) ? keyOrSame(field, text) : each;
        List<Object> several = Values.list(input);
        return several == null ? one.apply(input) : several.stream().map(one).toList();
    }

    /** What names no item is left to the checks of a key. */
    private Object keyOrSame(ReferenceField field, CharSequence id) {
        try {
            return key(field, Map.of("item", id.toString()), true);
        } catch (InvalidValue e) {
            return id;
        }
    }

    private static Object replace(Object input, Function<Map<?, ?>, String> key) {
        UnaryOperator<Object> one = each -> each instanceof Item item ? key.apply(item.toJSON())
            : each instanceof Map<?, ?> map ? key.apply(Values.textKeys(map)) : each;
        List<Object> several = Values.list(input);
        return several == null ? one.apply(input) : several.stream().map(one).toList();
    }

    private String key(ReferenceField field, Map<?, ?> given, boolean mustExist) {
        boolean byId = given.size() == 1 && given.containsKey("item");
        Object named = byId ? given.get("item") : given;
        if (byId && (named instanceof Item || named instanceof Map)) {
            return (String) replace(named, item -> key(field, item, mustExist));
        } else if (!field.tellsTargets()) {
            throw new InvalidValue("type", "The query of this list does not tell an item's key, so give the key");
        }
        String id = byId ? TextField.text(named, "an item's id") : idOf(given);
        App target = (field.targetClass().isEmpty() ? catalog.find(App.PAGES)
            : field.targetClass().flatMap(catalog::ofClass)).filter(catalog::mayView)
            .orElseThrow(() -> Constraints.noTarget(id));
        ItemRef place = locate(target, target.isPages() && !byId ? id.replaceFirst("\\^\\d+$", "") : id);
        ItemState state = guard.may(Right.VIEW, place.page()) ? reader.state(target, place)
            : ItemState.on(target, place, null);
        if (mustExist && !state.exists()) {
            throw Constraints.noTarget(id);
        }
        String key = ReferenceTargets.keyOf(field, target, place.page(),
            source -> items.isMasked(source) ? null : state.value(source));
        if (key.isEmpty()) {
            throw new InvalidValue("value", "This list goes by " + Errors.quote(field.keyField().orElseThrow())
                + ", which " + ItemReader.name(id) + " does not show");
        }
        return key;
    }

    /** An item's own id may be one of another app, so it goes by its page. */
    private static String idOf(Map<?, ?> item) {
        if (!(item.get("doc") instanceof Map<?, ?> doc && doc.get(DocKey.REFERENCE.key()) instanceof String page)) {
            throw InvalidValue.type("a key, a stored item or {\"item\": id}", item);
        }
        return "@" + page + "^" + Objects.requireNonNullElse(doc.get(DocKey.OBJECT_NUMBER.key()), 0);
    }

    private ItemRef locate(App target, String id) {
        try {
            return reader.locate(target, id);
        } catch (XAppException e) {
            throw e.getCode() == ErrorCode.BAD_REQUEST ? new InvalidValue("value", e.getMessage()) : e;
        }
    }
}
