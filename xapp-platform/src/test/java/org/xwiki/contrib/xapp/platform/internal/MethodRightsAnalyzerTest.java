package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.xwiki.platform.security.requiredrights.RequiredRight;
import org.xwiki.test.junit5.mockito.ComponentTest;
import org.xwiki.test.junit5.mockito.InjectMockComponents;

import com.xpn.xwiki.objects.BaseObject;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

/** The rights that XWiki is told a method needs. */
@ComponentTest
class MethodRightsAnalyzerTest {
    @InjectMockComponents
    private MethodRightsAnalyzer analyzer;

    private List<RequiredRight> rights(String language, String code) {
        BaseObject method = mock(BaseObject.class);
        when(method.getStringValue("language")).thenReturn(language);
        when(method.getStringValue("code")).thenReturn(code);
        return analyzer.analyze(method).stream().flatMap(result -> result.getRequiredRights().stream()).toList();
    }

    @Test
    void theLanguageDecides() {
        assertEquals(List.of(RequiredRight.PROGRAM), rights("groovy", "1"));
        assertEquals(RequiredRight.SCRIPT_AND_MAYBE_PROGRAM, rights("velocity", "1"));
        assertEquals(RequiredRight.SCRIPT_AND_MAYBE_PROGRAM, rights("", "1"));
    }

    @Test
    void blankCodeNeedsNothing() {
        assertEquals(List.of(), rights("groovy", " \n"));
    }
}
