package org.xwiki.contrib.xapp.internal.bulk.store;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.mockito.junit.jupiter.MockitoSettings;
import org.mockito.quality.Strictness;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.item.DefaultItem;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

/** Faults of the server in the middle of a batch. */
@ExtendWith(MockitoExtension.class)
@MockitoSettings(strictness = Strictness.LENIENT)
class BatchesTest {
    private static final List<?> OPERATIONS =
        List.of(Map.of("op", "store", "id", "a", "data", Map.of()), Map.of("op", "store", "id", "b", "data", Map.of()));

    private final App app =
        new App("A", "A", PageRef.parse("A.AClass"), null, Map.of(), Map.of(), null, false, Definition.NONE);

    @Mock
    private Stores stores;

    @Mock
    private Series series;

    @Mock
    private ItemReader reader;

    @Mock
    private Guard guard;

    @Mock
    private ConfigurationSource configuration;

    @InjectMocks
    private Batches batches;

    @BeforeEach
    void prepare() {
        when(configuration.getProperty("xapp.limit.batchOperations", 500)).thenReturn(500);
        when(stores.series(any(), any())).thenReturn(series);
        when(reader.locateViewable(any(), any()))
            .thenAnswer(call -> new ItemRef(PageRef.parse("A." + call.getArgument(1)), 0));
    }

    @Test
    void whatWasWrittenIsToldEvenIfItsIdCannotBeReadAgain() {
        DefaultItem item = new DefaultItem(new DefaultItem.Origin("A", "a", false, Map.of(), Map.of()));
        when(series.store(any()))
            .thenReturn(new Series.Stored(new StoreResult(item, StoreResult.Outcome.CREATED), null));
        when(reader.id(any(), any())).thenThrow(new IllegalStateException("The database is gone")).thenReturn("b");
        assertEquals(List.of("created internal", "created null"), batches.run(app, OPERATIONS).stream()
            .map(result -> result.get("outcome") + " " + result.get("code")).toList());
    }

    @Test
    void aTimeOutEndsTheChecks() {
        when(series.check(any(), any())).thenThrow(new XAppException(ErrorCode.TIMEOUT, "Too slow"));
        assertEquals(ErrorCode.TIMEOUT,
            assertThrows(XAppException.class, () -> batches.run(app, OPERATIONS)).getCode());
        verify(series).check(any(), any());
    }
}
