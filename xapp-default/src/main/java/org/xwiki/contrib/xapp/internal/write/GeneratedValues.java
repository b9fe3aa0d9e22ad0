package org.xwiki.contrib.xapp.internal.write;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.EntryPlace;
import org.xwiki.contrib.xapp.internal.claim.ClaimRules;
import org.xwiki.contrib.xapp.internal.claim.Claims;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.constraint.TextPattern;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.item.ItemIds;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.query.ExistingPages;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Gives a valid draft what its app's definition makes: numbers, a title and an id. */
@Component(roles = GeneratedValues.class)
@Singleton
public class GeneratedValues {
    private static final int TITLE_LENGTH = 255;

    private static final int MOST_IDS_ASKED = 512;

    @Inject
    private Claims claims;

    @Inject
    private ExistingPages existing;

    void number(Draft draft, PlannedWrites planned) {
        App app = draft.state().app();
        ClaimRules rules = claims.rules(app);
        for (Field field : draft.state().exists() ? List.<Field>of() : rules.sequences()) {
            FieldRules keys = app.definition().of(field);
            if (draft.value(field) == null) {
                long start = keys.min() == null ? 0 : (long) Math.ceil(keys.min().doubleValue()) - 1;
                long number = claims.draw(rules, field, Math.max(start, planned.highest(field)));
                draft.attempt(field.name(), () -> {
                    // The counter stops at the last long, so that one may have been given before.
                    if (number == Long.MAX_VALUE || field.storage() == Storage.INTEGER && number > Integer.MAX_VALUE
                        || keys.max() != null && keys.max().compareTo(BigDecimal.valueOf(number)) < 0) {
                        throw new InvalidValue("range", "The sequence has no number left. To go on from the highest"
                            + " that an item has, take sequence out of the definition and put it back");
                    }
                    draft.set(field, number);
                });
                draft.claims().drew(rules, field);
            }
        }
        draft.throwErrors();
    }

    /**
     * Titles a new page, and keeps a title in step with its fields.
     *
     * @param always whether the pattern also wins over a title in the write, which a form sends whether typed or not
     * @return whether it did
     */
    boolean title(Draft draft, boolean always) {
        ItemState state = draft.state();
        App app = state.app();
        Field title = app.pageFields().get(PageProperty.TITLE);
        if (app.definition().itemTitle() == null || !always && draft.isChanged(title)) {
            return false;
        }
        String text = title(app, draft::value);
        String former = state.exists() ? title(app, state::value) : "";
        boolean follows = state.page() == null || state.ownsPage()
            || !former.isEmpty() && former.equals(state.value(title));
        // A title that was given stays until the fields would give another.
        if (!follows || text.isEmpty() && !state.value(title).equals(former)
            || !always && text.equals(former) && !"".equals(state.value(title))) {
            return false;
        }
        draft.set(title, text);
        return true;
    }

    private static String title(App app, Function<Field, Object> values) {
        String text = app.definition().itemTitle().fill(values, app.context().zone());
        return TextPattern.literal(text.codePointCount(0, text.length()) <= TITLE_LENGTH ? text
            : text.substring(0, text.offsetByCodePoints(0, TITLE_LENGTH - 1)) + "…");
    }

    /** The first free page that the pattern names, beside the draft's; empty if its fields are, or with no pattern. */
    Optional<PageRef> page(Draft draft, PlannedWrites planned) {
        App app = draft.state().app();
        TextPattern pattern = app.definition().itemId();
        String name = pattern == null ? "" : ItemIds.named(pattern.fill(draft::value, app.context().zone()));
        EntryPlace place = EntryPlace.of(draft.state().place().page());
        List<EntryPlace> rivals =
            place.equals(app.layout().current()) ? app.layout().places() : place.bothKinds().toList();
        for (int first = 1; !name.isEmpty(); first += Math.min(first, MOST_IDS_ASKED)) {
            List<String> ids = IntStream.range(first, first + Math.min(first, MOST_IDS_ASKED))
                .mapToObj(count -> count == 1 ? name : name + "-" + count).toList();
            Set<PageRef> taken =
                existing.among(ids.stream().flatMap(id -> rivals.stream().map(rival -> rival.entry(id))).toList());
            Optional<PageRef> free = ids.stream().filter(id -> rivals.stream().map(rival -> rival.entry(id))
                .noneMatch(page -> taken.contains(page) || planned.isNamed(page))).map(place::entry)
                .filter(page -> !Validator.isReserved(app, page)).findFirst();
            if (free.isPresent()) {
                return free;
            }
        }
        return Optional.empty();
    }
}
