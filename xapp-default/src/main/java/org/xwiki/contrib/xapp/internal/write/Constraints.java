package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.ClaimUpdate;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.claim.ItemRow;
import org.xwiki.contrib.xapp.internal.claim.ReferenceTargets;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemNames;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Checks what a draft changes, and all of a new item, against its app's definition. */
@Component(roles = Constraints.class)
@Singleton
public class Constraints {
    @Inject
    private Claims claims;

    @Inject
    private ReferenceTargets targets;

    @Inject
    private ItemNames names;

    @Inject
    private Guard guard;

    @Inject
    private Pages pages;

    @Inject
    private Wiki wiki;

    /** What is said of a key whose target is missing or hidden, which must look the same. */
    public static InvalidValue noTarget(String key) {
        return new InvalidValue("value", "There is no item " + Errors.quote(key) + " to refer to");
    }

    /** @param other the item or the row that has the values too */
    public static InvalidValue taken(ClaimRules.Rule rule, String other) {
        String what = rule.fields().size() == 1 ? "this value"
            : "the same " + rule.fields().stream().map(Field::name).collect(Collectors.joining(" and "));
        return new InvalidValue("unique", StringUtils.capitalize(other) + " already has " + what);
    }

    /** Notes the faults in the draft. */
    void check(Draft draft, PlannedWrites planned) {
        ItemState state = draft.state();
        App app = state.app();
        app.definition().fields().forEach((name, rules) -> {
            Field field = app.field(name);
            if (rules.sequence() && planned.takesNumbers() && draft.value(field) == null) {
                draft.reset(field);
            }
            if (!draft.hasError(field) && (!state.exists() || draft.isChanged(field))) {
                draft.attempt(name, () -> check(draft, field, rules, planned));
            }
        });
        ClaimRules rules = claims.rules(app);
        if (!rules.isEmpty()) {
            checkUnique(draft, rules, planned);
        }
    }

    /** Notes a write that has passed its checks, for those that come after it. */
    void plan(Draft draft, PlannedWrites planned, String name) {
        if (draft.state().app().definition().exists()) {
            planned.stores(draft, id(draft.state()), claims.rules(draft.state().app()), name);
        }
    }

    /** Sees that the app's claims are complete, for a write that checks none. */
    void prepare(App app) {
        ClaimRules rules = claims.rules(app);
        if (!rules.isEmpty()) {
            claims.prepare(rules);
        }
    }

    /** Has the save bring the item's claims up to date. */
    void follow(ItemState state, ClaimUpdate update) {
        ClaimRules rules = claims.rules(state.app());
        if (!rules.isEmpty()) {
            update.writes(rules, id(state));
        }
    }

    long id(ItemState state) {
        return pages.objectId(state.place().page(), state.app().className(), state.place().number());
    }

    private void check(Draft draft, Field field, FieldRules rules, PlannedWrites planned) {
        ItemState state = draft.state();
        if (rules.sequence() && draft.isChanged(field) && (!planned.takesNumbers() || state.value(field) != null)) {
            throw new InvalidValue("read_only", state.exists() ? "This number was given by a sequence, and stays"
                : "This number is given by a sequence: leave it empty");
        }
        rules.check(field, draft.value(field), state.app().context().zone());
        if (rules.needsTarget()) {
            ReferenceField list = (ReferenceField) field;
            List<String> keys = ListField.added(draft.value(field), state.exists() ? state.value(field) : null).stream()
                .filter(key -> !planned.provides(list, list.targetKey(key, wiki.id())) && !isItself(draft, list, key))
                .toList();
            Map<String, List<ItemRow>> found = targets.find(list, keys);
            for (String key : keys) {
                ItemRow target = found.get(key).stream()
                    .filter(row -> !planned.isRemoved(row.id()) && guard.may(Right.VIEW, row.place().page()))
                    .findFirst().orElseThrow(() -> noTarget(key));
                if (list.targetClass().isPresent()) {
                    draft.claims().needs(target.id());
                }
            }
        }
    }

    private boolean isItself(Draft draft, ReferenceField list, String key) {
        ItemState state = draft.state();
        return list.targetClass().filter(state.app().classPage()::equals).isPresent() && list.targetKey(key, wiki.id())
            .equals(ReferenceTargets.keyOf(list, state.app(), state.place().page(), draft::value));
    }

    private void checkUnique(Draft draft, ClaimRules rules, PlannedWrites planned) {
        ItemState state = draft.state();
        Map<Long, ClaimRules.Rule> fresh = rules.claims(draft::value);
        fresh.keySet().removeAll(state.exists() ? rules.claims(state::value).keySet() : Set.of());
        fresh.values().removeIf(rule -> rule.reference() || rule.fields().stream().anyMatch(draft::hasError));
        Map<Long, List<ItemRow>> holders = claims.holders(rules, fresh.keySet());
        long own = id(state);
        fresh.forEach((claim, rule) -> {
            List<ItemRef> others = holders.getOrDefault(claim, List.of()).stream()
                .filter(row -> row.id() != own && planned.keepsClaims(row.id())).map(ItemRow::place).toList();
            Optional<String> other = others.isEmpty() ? planned.claimant(claim)
                : names.firstViewable(state.app(), others).or(() -> Optional.of("another item"));
            other.ifPresent(name -> rule.fields().forEach(field -> draft.attempt(field.name(), () -> {
                throw taken(rule, name);
            })));
        });
        draft.claims().foundFree(fresh.keySet());
    }
}
