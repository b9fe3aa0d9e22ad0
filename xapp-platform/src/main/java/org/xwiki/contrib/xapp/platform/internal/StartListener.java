package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.slf4j.Logger;
import org.xwiki.bridge.event.ApplicationReadyEvent;
import org.xwiki.bridge.event.WikiDeletedEvent;
import org.xwiki.bridge.event.WikiReadyEvent;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.journal.JournalWrites;
import org.xwiki.job.event.JobFinishedEvent;
import org.xwiki.observation.AbstractEventListener;
import org.xwiki.observation.event.Event;
import org.xwiki.wiki.descriptor.WikiDescriptorManager;
import org.xwiki.wiki.manager.WikiManagerException;

import com.xpn.xwiki.XWikiContext;

/**
 * Has a wiki's queues worked off without waiting for someone to write: once it is ready, and after Extension Manager's
 * jobs, which may have loaded xapp anew. That ends when the wiki is deleted.
 */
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

    @Inject
    private Provider<WikiDescriptorManager> wikis;

    @Inject
    private Logger logger;

    public StartListener() {
        super(NAME, new ApplicationReadyEvent(), new WikiReadyEvent(), new JobFinishedEvent("install"),
            new JobFinishedEvent("uninstall"), new WikiDeletedEvent());
    }

    @Override
    public void onEvent(Event event, Object source, Object data) {
        XWikiContext context = data instanceof XWikiContext given ? given : contexts.get();
        if (event instanceof WikiDeletedEvent deleted) {
            journal.get().stop(deleted.getWikiId());
        } else if (context != null && context.getWiki() != null) {
            commits.get().join(context);
            journal.get().start(event instanceof WikiReadyEvent ready ? ready.getWikiId() : context.getMainXWiki());
            if (event instanceof JobFinishedEvent) {
                startSubwikis(context);
            }
        }
    }

    /** Only those that are in use: reading another's tables would have XWiki start it. */
    private void startSubwikis(XWikiContext context) {
        try {
            wikis.get().getAllIds().stream().filter(id -> context.getWiki().getWikiInitializerJob(id) != null)
                .forEach(journal.get()::start);
        } catch (WikiManagerException e) {
            logger.warn("The queues of subwikis wait for their next write", e);
        }
    }
}
