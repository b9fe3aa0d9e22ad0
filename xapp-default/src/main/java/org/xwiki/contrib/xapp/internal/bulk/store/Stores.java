package org.xwiki.contrib.xapp.internal.bulk.store;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.spi.Fold;
import org.xwiki.contrib.xapp.internal.write.ItemKeys;
import org.xwiki.contrib.xapp.internal.write.ItemWriter;
import org.xwiki.contrib.xapp.internal.write.PlannedWrites;
import org.xwiki.observation.ObservationManager;

/** Starts series of stores. */
@Component(roles = Stores.class)
@Singleton
public class Stores {
    @Inject
    private ItemKeys keys;

    @Inject
    private ItemWriter writer;

    @Inject
    private ItemReader reader;

    @Inject
    private ObservationManager observation;

    public Series series(App app, PlannedWrites planned) {
        return new Series(app, planned, writer, reader, keys, new Fold(observation));
    }
}
