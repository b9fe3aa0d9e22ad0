package org.xwiki.contrib.xapp.internal.app;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Database;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.when;

/** Every call starts by finding its app, so this is where a database is refused. */
@ExtendWith(MockitoExtension.class)
class CatalogTest {
    @Mock
    private Database database;

    @InjectMocks
    private Catalog catalog;

    @Test
    void oracleIsRefused() {
        when(database.kind()).thenReturn(Database.Kind.ORACLE);
        for (Executable call : List.<Executable>of(() -> catalog.get("Movies"), () -> catalog.list(false))) {
            String message = assertThrows(XAppException.class, call).getMessage();
            assertTrue(message.contains("Oracle, which xapp does not support"), message);
        }
    }
}
