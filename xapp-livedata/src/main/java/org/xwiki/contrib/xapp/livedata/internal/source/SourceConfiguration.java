package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.List;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.livedata.AbstractLiveDataConfigurationResolver;
import org.xwiki.livedata.LiveDataActionDescriptor;
import org.xwiki.livedata.LiveDataConfiguration;
import org.xwiki.livedata.LiveDataEntryDescriptor;
import org.xwiki.livedata.LiveDataException;
import org.xwiki.livedata.LiveDataMeta;
import org.xwiki.livedata.LiveDataPaginationConfiguration;
import org.xwiki.livedata.LiveDataQuery;

/** Completes the configuration of a Live Data whose source is xapp. What its author has set wins. */
@Component
@Named(XAppSource.ID)
@Singleton
public class SourceConfiguration extends AbstractLiveDataConfigurationResolver {
    @Inject
    private SourceTables tables;

    @Inject
    private Descriptors descriptors;

    @Inject
    private Wiki wiki;

    @Override
    public LiveDataConfiguration resolve(LiveDataConfiguration input) throws LiveDataException {
        if (input.getMeta() != null) {
            return super.resolve(input);
        }
        // Live Data's REST resources come this way. When they list rows they use only the id's property, and to
        // describe and merge the rest would cost as much as the query.
        boolean listsRows = wiki.currentPage().isEmpty() && input.getQuery().getLimit() != null;
        input.setMeta(listsRows ? withId() : getDefaultConfiguration(input).getMeta());
        return input;
    }

    @Override
    protected LiveDataConfiguration getDefaultConfiguration(LiveDataConfiguration input) throws LiveDataException {
        return SourceRefusal.around(() -> {
            LiveDataQuery query = input.getQuery();
            SourceTable table = tables.open(query.getSource().getParameters());
            // The browser's requests have no current page to tell the app by.
            query.getSource().setParameter(SourceTables.APP, table.app().id());
            if (query.getProperties() == null || query.getProperties().isEmpty()) {
                query.setProperties(table.usualProperties());
            }
            query.getSource().setParameter(SourceTables.HTML, Json.write(query.getProperties().stream()
                .filter(property -> Descriptors.isHtml(property, table.column(property))).toList()));
            LiveDataConfiguration defaults = new LiveDataConfiguration();
            defaults.setMeta(meta(table, query.getProperties()));
            return defaults;
        });
    }

    private static LiveDataMeta withId() {
        LiveDataMeta meta = new LiveDataMeta();
        meta.setEntryDescriptor(new LiveDataEntryDescriptor());
        meta.getEntryDescriptor().setIdProperty(EntryKey.PROPERTY);
        return meta;
    }

    private LiveDataMeta meta(SourceTable table, List<String> properties) {
        LiveDataMeta meta = withId();
        meta.setPropertyDescriptors(properties.stream().map(property -> descriptors.of(table, property)).toList());
        meta.setPagination(new LiveDataPaginationConfiguration());
        meta.getPagination().setShowPageSizeDropdown(true);
        meta.setActions(List.of(action("view", null, DocKey.URL.fullName()),
            action("edit", "doc.hasedit", "doc.edit_url"), action("delete", "doc.hasdelete", "doc.delete_url")));
        return meta;
    }

    private static LiveDataActionDescriptor action(String id, String allowed, String url) {
        LiveDataActionDescriptor action = new LiveDataActionDescriptor(id);
        action.setAllowProperty(allowed);
        action.setUrlProperty(url);
        return action;
    }
}
