package org.xwiki.contrib.xapp.platform;

import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.rendering.syntax.Syntax;
import org.xwiki.security.authorization.Right;
import org.xwiki.test.page.HTML50ComponentList;
import org.xwiki.test.page.PageTest;
import org.xwiki.test.page.XWikiSyntax21ComponentList;

import com.xpn.xwiki.doc.XWikiDocument;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.when;

/** Renders the project's pages with XWiki's parser, Velocity and macros. */
@HTML50ComponentList
@XWikiSyntax21ComponentList
abstract class AbstractPagesTest extends PageTest {
    /** Text that would show as something else if HTML, wiki syntax or Velocity took it for its own. */
    static final String MARKUP = "<b>\"x\"</b> {{/html}}{{velocity}}$doc{{/velocity}} **y** [[z]]";

    @BeforeEach
    void allowScripts() {
        when(oldcore.getMockAuthorizationManager().hasAccess(eq(Right.SCRIPT), any(), any())).thenReturn(true);
    }

    static DocumentReference reference(String page) {
        PageRef parsed = PageRef.parse(page);
        return new DocumentReference("xwiki", parsed.spaces(), parsed.name());
    }

    Document render(String page) throws Exception {
        return checked(renderHTMLPage(reference(page)));
    }

    /** Shows a page through a sheet, for the action {@code view} or {@code edit}. */
    Document renderWithSheet(XWikiDocument page, String sheet, String action) throws Exception {
        XWikiDocument shown = page.clone();
        shown.setContent(loadPage(reference(sheet)).getContent(), Syntax.XWIKI_2_1);
        context.setDoc(shown);
        context.setAction(action);
        context.put("display", action);
        return checked(renderHTMLPage(shown));
    }

    private static Document checked(Document html) {
        assertEquals("", html.select(".xwikirenderingerror, .xwikirenderingerrordescription").text());
        return html;
    }
}
