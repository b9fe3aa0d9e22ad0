package org.xwiki.contrib.xapp.internal.rights;

import java.util.List;
import java.util.Optional;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.Mockito.when;

/** A right needs the user and every script on the way. */
@ExtendWith(MockitoExtension.class)
class GuardTest {
    @Mock
    private Access access;

    @InjectMocks
    private Guard guard;

    @BeforeEach
    void signIn() {
        when(access.user()).thenReturn("XWiki.Admin");
        when(access.scriptAuthor()).thenReturn(Optional.of("XWiki.Weak"));
    }

    @Test
    void aMethodDoesNotShedTheScriptThatCalledIt() {
        List<String> actors = guard.delegate(null, () -> {
            when(access.scriptAuthor()).thenReturn(Optional.of("XWiki.Strong"));
            return guard.actors();
        });
        assertEquals(List.of("XWiki.Admin", "XWiki.Weak", "XWiki.Strong"), actors);
        assertEquals(List.of("XWiki.Admin", "XWiki.Strong"), guard.actors());
    }

    @Test
    void anAdministratorDoesNotLendAScriptTheirRights() {
        PageRef page = PageRef.parse("Shop.a");
        when(access.may("XWiki.Admin", Right.EDIT, page)).thenReturn(true);
        when(access.may("XWiki.Weak", Right.EDIT, page)).thenReturn(false);
        assertEquals("The script's author may not edit it",
            assertThrows(XAppException.class, () -> guard.check(Right.EDIT, page, "it")).getMessage());
    }

    @Test
    void aReadingMethodCannotWriteThroughAWritingOne() {
        assertEquals("Only reads", assertThrows(XAppException.class,
            () -> guard.delegate("Only reads", () -> guard.delegate(null, () -> {
                guard.checkWritable();
                return null;
            }))).getMessage());
        guard.checkWritable();
    }
}
