package org.xwiki.contrib.xapp.platform.internal;

import java.util.Locale;
import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.DocumentsDeletingEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;
import org.xwiki.refactoring.job.question.EntitySelection;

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
    private Provider<DefinitionGate> gate;

    public JobSelectionListener() {
        super(NAME, new DocumentsDeletingEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        for (Object each : ((Map<?, ?>) data).values()) {
            if (each instanceof EntitySelection selection && selection.isSelected()
                && selection.getTargetEntityReference().orElse(selection.getEntityReference())
                    instanceof DocumentReference page
                && (page.getLocale() == null || page.getLocale().equals(Locale.ROOT))
                && gate.get().refusesRemoval(page, selection.getTargetEntityReference().isPresent())) {
                selection.setSelected(false);
            }
        }
    }
}
