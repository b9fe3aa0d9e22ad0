package org.xwiki.contrib.xapp.platform.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.DuplicationStrategy;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiAttachment;
import com.xpn.xwiki.doc.XWikiAttachmentContent;
import com.xpn.xwiki.doc.XWikiDocument;

/** Keeps one listener in XWiki's Hibernate, which has no place to declare it. */
final class HibernateListeners {
    private final Object listener;

    private final List<EventType<?>> types;

    private SessionFactory joined;

    /** Hibernate cannot drop one listener, so after an upgrade the new class takes the place of the old. */
    private record ReplaceEarlier(String className) implements DuplicationStrategy {
        @Override
        public boolean areMatch(Object listener, Object original) {
            return isOwn(listener) && isOwn(original);
        }

        @Override
        public Action getAction() {
            return Action.REPLACE_ORIGINAL;
        }

        boolean isOwn(Object listener) {
            return listener.getClass().getName().equals(className);
        }
    }

    HibernateListeners(Object listener, List<EventType<?>> types) {
        this.listener = listener;
        this.types = types;
    }

    /** The page that an entity is, or is attached to. */
    static Optional<XWikiDocument> pageOf(Object entity) {
        Object attached = entity instanceof XWikiAttachmentContent content ? content.getAttachment() : entity;
        Object page = attached instanceof XWikiAttachment attachment ? attachment.getDoc() : attached;
        return page instanceof XWikiDocument document ? Optional.of(document) : Optional.empty();
    }

    /** Call it before each use: XWiki builds a new factory when mappings change, with none of the former listeners. */
    synchronized void join(XWikiContext context) {
        SessionFactory factory = context.getWiki().getHibernateStore().getSessionFactory();
        if (factory != joined) {
            EventListenerRegistry registry = factory.unwrap(SessionFactoryImplementor.class).getServiceRegistry()
                .getService(EventListenerRegistry.class);
            types.forEach(type -> join(registry, type));
            joined = factory;
        }
    }

    @SuppressWarnings("unchecked")
    private <T> void join(EventListenerRegistry registry, EventType<T> type) {
        EventListenerGroup<T> group = registry.getEventListenerGroup(type);
        ReplaceEarlier strategy = new ReplaceEarlier(listener.getClass().getName());
        List<T> present = new ArrayList<>();
        group.fireEventOnEachListener(present, (each, list) -> list.add(each));
        if (present.stream().noneMatch(strategy::isOwn)) {
            group.addDuplicationStrategy(strategy);
        }
        if (!present.contains(listener)) {
            group.prependListener((T) listener);
        }
    }
}
