package org.xwiki.contrib.xapp.platform;

import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.platform.internal.MethodClassInitializer;
import org.xwiki.sheet.SheetBinder;

import com.xpn.xwiki.doc.MandatoryDocumentInitializer;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The sheet of a method, on the class that the extension creates. */
class MethodPagesTest extends AbstractPagesTest {
    private MandatoryDocumentInitializer initializer;

    private XWikiDocument definition;

    private XWikiDocument page;

    @BeforeEach
    void declareMethod() throws Exception {
        componentManager.registerMockComponent(SheetBinder.class, "class");
        componentManager.registerMockComponent(SheetBinder.class, "document");
        componentManager.registerComponent(MethodClassInitializer.class);
        initializer = componentManager.getInstance(MandatoryDocumentInitializer.class, MethodClass.NAME);
        definition = new XWikiDocument(reference(MethodClass.NAME));
        initializer.updateDocument(definition);
        xwiki.saveDocument(definition, context);
        page = new XWikiDocument(reference("App.Method"));
        BaseObject method = page.newXObject(definition.getDocumentReference(), context);
        method.setStringValue("name", MARKUP);
        method.setStringValue("language", "groovy");
        method.setLargeStringValue("code", MARKUP + "\n\n  indented");
    }

    @Test
    void theClassIsHiddenAndNotSavedAgainAtEachStart() {
        assertTrue(definition.isHidden());
        assertFalse(initializer.updateDocument(definition.clone()));
    }

    @Test
    void showsCodeAsText() throws Exception {
        Document html = renderWithSheet(page, MethodClass.SHEET, "view");
        assertEquals(MARKUP, html.selectFirst("dd").text());
        assertEquals(MARKUP + "\n\n  indented", html.selectFirst("pre").wholeText().strip());
    }

    @Test
    void editsEveryField() throws Exception {
        Document form = renderWithSheet(page, MethodClass.SHEET, "edit");
        assertEquals(MethodClass.DEFINITION.properties().stream().map(field -> MethodClass.NAME + "_0_" + field.name())
            .toList(), form.select("[name]").eachAttr("name"));
        assertEquals(MARKUP + "\n\n  indented", form.getElementById(MethodClass.NAME + "_0_code").wholeText().strip());
        assertEquals("groovy", form.selectFirst("[name$=_language] option[selected]").val());
    }
}
