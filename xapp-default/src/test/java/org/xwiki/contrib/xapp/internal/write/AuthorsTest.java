package org.xwiki.contrib.xapp.internal.write;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Right;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.lenient;
import static org.mockito.Mockito.when;

/** A version runs as the least privileged of those who had a hand in it. */
@ExtendWith(MockitoExtension.class)
class AuthorsTest {
    private static final Map<Right, String> HOLDERS =
        Map.of(Right.PROGRAMMING, "programmer", Right.ADMIN, "programmer|.*Admin", Right.SCRIPT, "(?!editor|guest).*");

    @Mock
    private Access access;

    @Mock
    private Guard guard;

    @InjectMocks
    private Authors authors;

    @ParameterizedTest
    @CsvSource({"programmer, wikiAdmin, wikiAdmin", "wikiAdmin, spaceAdmin, spaceAdmin",
        "spaceAdmin, scripter, scripter",
        "scripter, editor, editor", "editor, programmer, editor", "editor, guest, editor"})
    void tiesGoToTheUser(String user, String former, String expected) {
        when(access.user()).thenReturn(user);
        when(guard.actors()).thenReturn(List.of(user));
        when(access.may(any(), any(), any()))
            .then(call -> call.<String>getArgument(0).matches(HOLDERS.get(call.<Right>getArgument(1))));
        lenient().when(access.mayInSpace(any(), any(), any())).then(call -> call.getArgument(0).equals("wikiAdmin"));
        Authorship authorship = authors.of(PageRef.parse("Shop.a"), List.of(former), "", false);
        assertEquals(expected, authorship.effectiveAuthor());
        assertEquals(user, authorship.user());
    }
}
