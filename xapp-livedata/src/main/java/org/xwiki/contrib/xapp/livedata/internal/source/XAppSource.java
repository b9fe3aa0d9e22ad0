package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;

import org.xwiki.component.annotation.Component;
import org.xwiki.component.annotation.InstantiationStrategy;
import org.xwiki.component.descriptor.ComponentInstantiationStrategy;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.livedata.LiveData;
import org.xwiki.livedata.LiveDataEntryStore;
import org.xwiki.livedata.LiveDataException;
import org.xwiki.livedata.LiveDataPropertyDescriptor;
import org.xwiki.livedata.LiveDataPropertyDescriptorStore;
import org.xwiki.livedata.LiveDataQuery;
import org.xwiki.livedata.LiveDataSource;
import org.xwiki.livedata.WithParameters;

/** An app as a Live Data source. Live Data checks no rights, so every call goes through the app as the current user. */
@Component(roles = LiveDataSource.class)
@Named(XAppSource.ID)
@InstantiationStrategy(ComponentInstantiationStrategy.PER_LOOKUP)
public class XAppSource extends WithParameters implements LiveDataSource {
    static final String ID = "xapp";

    @Inject
    private SourceTables tables;

    @Inject
    private Descriptors descriptors;

    @Inject
    private SourceQuery queries;

    @Inject
    private CellEdits edits;

    @Inject
    private Provider<Display> displays;

    @Override
    public LiveDataEntryStore getEntries() {
        return new EntryStore();
    }

    @Override
    public LiveDataPropertyDescriptorStore getProperties() {
        return new PropertyStore();
    }

    private SourceTable table() {
        return tables.open(getParameters());
    }

    private final class PropertyStore implements LiveDataPropertyDescriptorStore {
        @Override
        public Collection<LiveDataPropertyDescriptor> get() throws LiveDataException {
            return SourceRefusal.around(() -> {
                SourceTable table = table();
                return Stream.of(table.usualProperties().stream(), Stream.of(DocKey.values()).map(DocKey::fullName),
                    Stream.of(SourceTable.ID, SourceTable.FILES)).flatMap(Function.identity()).distinct()
                    .map(property -> descriptors.of(table, property)).toList();
            });
        }

        @Override
        public Optional<LiveDataPropertyDescriptor> get(String property) throws LiveDataException {
            return SourceRefusal.around(() -> Optional.of(descriptors.of(table(), property)));
        }
    }

    private final class EntryStore implements LiveDataEntryStore {
        @Override
        public LiveData get(LiveDataQuery query) throws LiveDataException {
            return SourceRefusal.around(() -> {
                Map<String, Object> parameters = new HashMap<>(getParameters());
                if (query.getSource() != null) {
                    parameters.putAll(query.getSource().getParameters());
                }
                SourceTable table = tables.open(parameters);
                SourceRows rows = new SourceRows(table, query.getProperties(), displays.get());
                ItemList items = table.application().find(rows.reading(queries.of(table, query)));
                LiveData data = new LiveData();
                data.setCount(items.getTotal());
                data.getEntries().addAll(rows.of(items));
                return data;
            });
        }

        @Override
        public Optional<Map<String, Object>> get(Object entry) throws LiveDataException {
            return SourceRefusal.around(() -> {
                SourceTable table = table();
                Item item = table.application().getItem(EntryKey.parse(entry).id(), Map.of("labels", true));
                return item.isNew() ? Optional.empty()
                    : Optional.of(new SourceRows(table, null, displays.get()).of(List.of(item)).get(0));
            });
        }

        @Override
        public Optional<Object> save(Map<String, Object> entry) throws LiveDataException {
            Map<String, Object> typed = new LinkedHashMap<>(entry);
            Object key = typed.remove(EntryKey.PROPERTY);
            return SourceRefusal.around(() -> Optional.of(edits.store(table(), EntryKey.parse(key), typed).toString()));
        }

        @Override
        public Optional<Object> update(Object entry, String property, Object value) throws LiveDataException {
            Optional<Object> former = get(entry, property);
            Map<String, Object> change = new HashMap<>(Map.of(EntryKey.PROPERTY, entry));
            change.put(property, value);
            save(change);
            return former;
        }
    }
}
