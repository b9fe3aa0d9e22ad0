package org.xwiki.contrib.xapp.platform.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentsDeletingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.job.Job;
import org.xwiki.job.api.AbstractCheckRightsRequest;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.reference.WikiReference;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;
import org.xwiki.refactoring.job.question.EntitySelection;

import com.xpn.xwiki.XWikiContext;

/**
 * Takes out of a job the pages that it would harm before it is refused. XWiki deletes a page's translations before the
 * page, and deletes a page that another is moved onto with no event at all.
 */
@Component
@Named(JobSelectionListener.NAME)
@Singleton
public class JobSelectionListener extends AbstractEventListener {
    static final String NAME = "xapp.jobSelection";

    @Inject
    private Documents documents;

    @Inject
    private Provider<DefinitionGate> gate;

    public JobSelectionListener() {
        super(NAME, new DocumentsDeletingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        XWikiContext context = documents.context();
        DocumentReference user = context.getUserReference();
        try {
            // The job takes on its user only after this event.
            if (source instanceof Job job && job.getRequest() instanceof AbstractCheckRightsRequest request) {
                context.setUserReference(request.getUserReference());
            }
            List<EntitySelection> selections = ((Map<?, ?>) data).values().stream()
                .filter(EntitySelection.class::isInstance).map(EntitySelection.class::cast)
                .filter(EntitySelection::isSelected).toList();
            deselect(selections);
            checkMoves(selections);
        } finally {
            context.setUserReference(user);
        }
    }

    /** If one page may not move, none does: a page that stayed behind alone would lose its space's rights. */
    private void checkMoves(List<EntitySelection> selections) {
        Map<WikiReference, Map<PageRef, PageRef>> byWiki = new HashMap<>();
        for (EntitySelection selection : selections) {
            if (selection.getEntityReference() instanceof DocumentReference from
                && selection.getTargetEntityReference().orElse(null) instanceof DocumentReference to
                && from.getWikiReference().equals(to.getWikiReference())) {
                byWiki.computeIfAbsent(from.getWikiReference(), any -> new LinkedHashMap<>())
                    .put(Documents.page(from), Documents.page(to));
            }
        }
        byWiki.forEach((wiki, moves) -> documents.forUser(wiki, () -> gate.get().checkMoves(moves)
            .ifPresent(reason -> selections.forEach(selection -> selection.setSelected(false)))));
    }

    private void deselect(List<EntitySelection> selections) {
        for (EntitySelection selection : selections) {
            if (selection.getTargetEntityReference().orElse(selection.getEntityReference())
                    instanceof DocumentReference page
                && (page.getLocale() == null || page.getLocale().equals(Locale.ROOT))) {
                documents.forUser(page.getWikiReference(), () -> {
                    if (gate.get().refusesRemoval(page, selection.getTargetEntityReference().isPresent())) {
                        selection.setSelected(false);
                    }
                });
            }
        }
    }
}
