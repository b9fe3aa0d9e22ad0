package org.xwiki.contrib.xapp.internal.write;

import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.constraint.FieldRules;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.schema.Choices;
import org.xwiki.contrib.xapp.internal.schema.Labels;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/** Checks what a draft changes against the class, the database and the wiki. */
@Component(roles = Validator.class)
@Singleton
public class Validator {
    /** XWiki keeps a page's objects in a list that is as long as the highest number. */
    private static final int WIDEST_NUMBER_GAP = 10_000;

    private static final int COMMENT_LENGTH = 1_023;

    @Inject
    private Wiki wiki;

    @Inject
    private Choices choices;

    @Inject
    private Labels labels;

    /** Notes the faults in the draft. */
    void validate(Draft draft, String comment, PlannedWrites planned) {
        ItemState state = draft.state();
        if (!state.exists()) {
            draft.attempt("@id", () -> checkPlace(state));
        }
        draft.attempt("@comment", () -> state.app().context().checkText(comment, COMMENT_LENGTH));
        validateValues(draft, planned);
    }

    void validateValues(Draft draft, PlannedWrites planned) {
        ItemState state = draft.state();
        if (!state.exists() && state.app().definition().exists()) {
            state.app().readableFields().stream()
                .filter(field -> !draft.isChanged(field) && !FieldRules.isEmpty(draft.value(field)))
                .forEach(field -> draft.attempt(field.name(), () -> validate(field, draft.value(field), null)));
        }
        for (Draft.Change change : draft.changes()) {
            Field field = change.field();
            draft.attempt(field.name(), () -> {
                // An empty value would also fail a pattern, with a message that helps less.
                if (FieldRules.isEmpty(change.value())) {
                    state.app().definition().of(field).check(field, null, state.app().context().zone());
                }
                validate(field, change.value(), state.value(field));
                // For a list of an app's items that says the same as the constraint, which knows of a batch's too.
                if (field instanceof ReferenceField list && !list.allowsFreeText()
                    && (list.hasOwnQuery() || !state.app().definition().of(field).needsTarget())) {
                    ListField.added(change.value(), state.value(field)).stream()
                        .filter(key -> !planned.expects(list, list.targetKey(key, wiki.id())))
                        .forEach(key -> checkMember(state, list, key));
                }
            });
        }
    }

    private void validate(Field field, Object value, Object previous) {
        try {
            field.validate(value, previous);
        } catch (InvalidValue e) {
            throw new InvalidValue(e.code(), labels.ofText(e.getMessage()));
        }
    }

    private void checkMember(ItemState state, ReferenceField list, String key) {
        if (!choices.offers(state.app(), list, key)) {
            throw new InvalidValue("value", Errors.quote(key) + " is not in the list");
        }
    }

    static boolean isReserved(App app, PageRef page) {
        if (app.isPages()) {
            return page.name().equals(PageRef.PREFERENCES);
        }
        return app.templates().contains(page) || app.layout().isOwnPage(page)
            || Stream.of(PageRef.PREFERENCES, PageRef.HOME).map(app.layout()::entry).anyMatch(page::equals);
    }

    public void checkPlace(ItemState state) {
        App app = state.app();
        PageRef page = state.place().page();
        if (isReserved(app, page)) {
            throw new InvalidValue("reserved", "This id names a template or one of the app's own pages");
        }
        if (state.page() == null) {
            app.context().checkText(page.toString(), app.context().stringLength());
            if (!wiki.isValidName(page)) {
                throw new InvalidValue("value", "This wiki does not allow that name for a page");
            }
        }
        int highest = state.page() == null || app.isPages() ? 0
            : state.page().objects(app.className()).stream().mapToInt(PageObject::number).max().orElse(0);
        if (state.place().number() > highest + WIDEST_NUMBER_GAP) {
            throw new InvalidValue("range", "The object's number can be at most " + (highest + WIDEST_NUMBER_GAP));
        }
    }
}
