package org.xwiki.contrib.xapp.internal.write;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.Rules;

/** Shows an app's rules what is about to be written. */
@Component(roles = DraftRules.class)
@Singleton
public class DraftRules {
    @Inject
    private ItemKeys keys;

    @Inject
    private ItemReader reader;

    @Inject
    private Provider<Rules> rules;

    /** Runs the rules before a store, and takes what they change into the draft. */
    void apply(Draft draft) {
        ItemState state = draft.state();
        if (rules.get().hasRules(state.app())) {
            DefaultItem proposed = proposed(draft);
            DefaultItem previous = state.exists() ? reader.item(state) : null;
            draft.ruleAuthors().addAll(rules.get().beforeStore(state.app(), proposed, previous));
            draft.apply(keys.resolve(draft, WriteBody.of(proposed).values()));
        }
    }

    void checkDelete(ItemState state) {
        if (rules.get().hasRules(state.app())) {
            rules.get().beforeDelete(state.app(), reader.item(state));
        }
    }

    /** The item as the draft would leave it. */
    private DefaultItem proposed(Draft draft) {
        App app = draft.state().app();
        DefaultItem item = reader.item(draft.state());
        app.readableFields().forEach(field -> item.set(field.name(), draft.value(field)));
        app.pageFields().forEach((part, field) -> item.getDoc().put(part.key(), draft.value(field)));
        return new DefaultItem(
            new DefaultItem.Origin(app.id(), item.getId(), item.isNew(), item.getData(), item.getDoc()));
    }
}
