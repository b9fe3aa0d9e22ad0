package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.bridge.event.ApplicationReadyEvent;
import org.xwiki.bridge.event.WikiReadyEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.journal.JournalWrites;
import org.xwiki.job.event.JobFinishedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;

import com.xpn.xwiki.XWikiContext;

/** Has a wiki's queues worked off once it is ready, or xapp is upgraded, without waiting for someone to write. */
@Component
@Named(StartListener.NAME)
@Singleton
public class StartListener extends AbstractEventListener {
    static final String NAME = "xapp.start";

    @Inject
    @Named("readonly")
    private Provider<XWikiContext> contexts;

    /** Listeners are made while the wiki starts, before the components behind these can be. */
    @Inject
    private Provider<JournalWrites> journal;

    @Inject
    private Provider<Commits> commits;

    public StartListener() {
        super(NAME, new ApplicationReadyEvent(), new WikiReadyEvent(), new JobFinishedEvent("install"));
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        XWikiContext context = data instanceof XWikiContext given ? given : contexts.get();
        if (context != null && context.getWiki() != null) {
            commits.get().join(context);
            journal.get().start(event instanceof WikiReadyEvent ready ? ready.getWikiId() : context.getMainXWiki());
        }
    }
}
