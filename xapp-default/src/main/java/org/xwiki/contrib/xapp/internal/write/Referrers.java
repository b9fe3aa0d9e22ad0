package org.xwiki.contrib.xapp.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.app.DefinedApps;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.claim.ItemRow;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionRights;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Finds the items that refer, under an {@code onDelete} that holds, to items that are about to go. */
@Component(roles = Referrers.class)
@Singleton
public class Referrers {
    @Inject
    private DefinedApps definedApps;

    @Inject
    private Catalog catalog;

    @Inject
    private DefinitionRights rights;

    @Inject
    private ReferenceTargets targets;

    @Inject
    private Claims claims;

    @Inject
    private Constraints constraints;

    /** A field with {@code onDelete}. */
    record Link(App app, ReferenceField field) {
        FieldRules.OnDelete onDelete() {
            return app.definition().of(field).onDelete();
        }

        /** Whether a key is a value of its target, which a write can change, rather than where its page is. */
        boolean goesByValue() {
            return !Set.of(ReferenceField.FULL_NAME, "obj.name", "doc.name").contains(field.keyField().orElseThrow());
        }

        String targetClass() {
            return field.targetClass().orElseThrow().toString();
        }
    }

    /** The items that refer to one target by one field, with this key. */
    record Found(Link link, ItemState target, String key, ClaimRules rules, long claim, List<ItemRow> items) {
    }

    /** Those that point to any of some classes. No right is asked about, so no statement is run. */
    List<Link> links(Set<String> classNames) {
        return classNames.stream().sorted().flatMap(name -> definedApps.referringTo(name).stream()
            .flatMap(app -> app.fields().values().stream()
                .filter(field -> app.definition().of(field).onDelete() != null)
                .map(field -> new Link(app, (ReferenceField) field)))
            .filter(link -> link.targetClass().equals(name))).toList();
    }

    /** The items that refer to one by a key that its new values would take from it. */
    List<Found> ofFormerKeys(ItemState target, Function<Field, Object> values) {
        PageRef page = target.place().page();
        return links(Set.of(target.app().className())).stream()
            .filter(link -> !ReferenceTargets.keyOf(link.field(), target.app(), page, target::value)
                .equals(ReferenceTargets.keyOf(link.field(), target.app(), page, values)))
            .filter(link -> rights.onDeleteHolds(link.app(), link.field()))
            .flatMap(link -> find(link, target, id -> false).stream()).toList();
    }

    /**
     * @param removed a page with only the objects that go, or null
     * @param gone tells the items that go too, or have gone
     */
    List<Found> of(Page removed, LongPredicate gone) {
        List<Found> found = new ArrayList<>();
        for (Link link : removed == null ? List.<Link>of()
            : links(removed.objects().stream().map(PageObject::className).collect(Collectors.toSet()))) {
            if (rights.onDeleteHolds(link.app(), link.field())) {
                PageItems.of(removed, name -> Optional.of(name).filter(link.targetClass()::equals)
                    .flatMap(any -> link.field().targetClass()).flatMap(catalog::ofClass))
                    .forEach(target -> find(link, target, gone).ifPresent(found::add));
            }
        }
        return found;
    }

    private Optional<Found> find(Link link, ItemState target, LongPredicate gone) {
        String key = ReferenceTargets.keyOf(link.field(), target.app(), target.place().page(), target::value);
        // A key that another item also has still leads somewhere.
        if (key.isEmpty() || targets.find(link.field(), List.of(key)).get(key).stream()
            .anyMatch(row -> row.id() != constraints.id(target) && !gone.test(row.id()))) {
            return Optional.empty();
        }
        ClaimRules rules = claims.rules(link.app());
        long claim = rules.reference(link.field(), key);
        return Optional.of(new Found(link, target, key, rules, claim,
            claims.holders(rules, List.of(claim)).getOrDefault(claim, List.of())));
    }
}
