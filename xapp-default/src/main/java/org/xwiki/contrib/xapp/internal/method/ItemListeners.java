package org.xwiki.contrib.xapp.internal.method;

import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.descriptor.ComponentDescriptor;
import org.xwiki.component.manager.ComponentLookupException;
import org.xwiki.component.manager.ComponentManager;
import org.xwiki.contrib.xapp.ItemChangedEvent;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.observation.EventListener;

/** Finds the apps that components listen to with {@link ItemChangedEvent}. */
@Component(roles = ItemListeners.class)
@Singleton
public class ItemListeners {
    @Inject
    @Named("context")
    private Provider<ComponentManager> components;

    @Inject
    private Catalog catalog;

    /** Every save asks, so the listeners are read again only when some have come or gone. */
    private volatile Found found = new Found(List.of(), List.of());

    private record Found(List<ComponentDescriptor<Object>> among, List<ItemChangedEvent> events) {
    }

    Stream<String> classNames() {
        return events().stream().flatMap(event -> event.getClassName() != null ? Stream.of(event.getClassName())
            : catalog.listed(false).map(App::className));
    }

    private List<ItemChangedEvent> events() {
        ComponentManager manager = components.get();
        List<ComponentDescriptor<Object>> descriptors = manager.getComponentDescriptorList((Type) EventListener.class);
        Found last = found;
        if (!last.among().equals(descriptors)) {
            try {
                last = new Found(descriptors, manager.<EventListener>getInstanceList(EventListener.class).stream()
                    .flatMap(listener -> listener.getEvents().stream()).filter(ItemChangedEvent.class::isInstance)
                    .map(ItemChangedEvent.class::cast).toList());
                found = last;
            } catch (ComponentLookupException e) {
                throw Errors.internal("The listeners of installed extensions could not be found", e);
            }
        }
        return last.events();
    }
}
