package org.xwiki.contrib.xapp.platform.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentsDeletingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.job.Job;
import org.xwiki.job.api.AbstractCheckRightsRequest;
import org.xwiki.model.reference.DocumentReference;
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
            deselect(((Map<?, ?>) data).values());
        } finally {
            context.setUserReference(user);
        }
    }

    private void deselect(Collection<?> selections) {
        for (Object each : selections) {
            if (each instanceof EntitySelection selection && selection.isSelected()
                && selection.getTargetEntityReference().orElse(selection.getEntityReference())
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
