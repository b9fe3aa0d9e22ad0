package org.xwiki.contrib.xapp.ui;

import java.util.List;
import java.util.Map;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.script.service.ScriptService;
import org.xwiki.test.page.HTML50ComponentList;
import org.xwiki.test.page.PageTest;
import org.xwiki.test.page.XWikiSyntax21ComponentList;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.classes.BaseClass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The sheet of a method's page. */
@HTML50ComponentList
@XWikiSyntax21ComponentList
class MethodSheetTest extends PageTest {
    private static final String TEXT = "\"></textarea></pre><b>{{/html}}{{info}}x{{/info}}\n\n  $doc &amp;";

    /** Stands for both services that the sheet asks: the user may edit, and the method is at fault. */
    public static final class Answers implements ScriptService {
        public Answers getAuthorization() {
            return this;
        }

        public boolean hasAccess(String right, DocumentReference page) {
            return right.equals("edit");
        }

        public List<Map<String, Object>> getMethodErrors(String page) {
            return List.of(Map.of("objectNumber", 0, "error", page + TEXT));
        }
    }

    private XWikiDocument sheet;

    @BeforeEach
    void declareAMethod() throws Exception {
        componentManager.registerComponent(ScriptService.class, "xapp", new Answers());
        componentManager.registerComponent(ScriptService.class, "security", new Answers());
        XWikiDocument classPage = xwiki.getDocument(page("MethodClass"), context);
        BaseClass definition = classPage.getXClass();
        definition.addTextField("name", "Name", 60);
        definition.addStaticListField("kind", "Kind", "read=Reads|write=Writes");
        definition.addTextAreaField("code", "Code", 80, 20);
        xwiki.saveDocument(classPage, context);
        XWikiDocument method = xwiki.getDocument(page("Method"), context);
        BaseObject object = method.newXObject(page("MethodClass"), context);
        object.setStringValue("name", "\"><b>");
        object.setStringValue("kind", "write");
        object.setLargeStringValue("code", TEXT);
        xwiki.saveDocument(method, context);
        sheet = loadPage(page("MethodSheet"));
        context.setDoc(xwiki.getDocument(page("Method"), context));
    }

    @Test
    void itShowsTheMethodAndItsErrorAsText() throws Exception {
        Document html = render("view");

        assertEquals(TEXT, html.selectFirst("pre").wholeText().stripLeading());
        assertEquals("Writes", html.select("dd").get(1).text());
        assertTrue(html.selectFirst(".errormessage").wholeText().contains("XApp.Method" + TEXT));
    }

    @Test
    void itsFormHoldsTheValuesAsTheyAre() throws Exception {
        Document html = render("edit");

        assertEquals("\"><b>", html.getElementById("XApp.MethodClass_0_name").val());
        assertEquals("write", html.selectFirst("option[selected]").val());
        assertEquals(TEXT, html.getElementById("XApp.MethodClass_0_code").wholeText().stripLeading());
    }

    private Document render(String action) throws Exception {
        context.setAction(action);
        Document html = Jsoup.parse(context.getDoc().getRenderedContent(sheet.getContent(),
            sheet.getSyntax().toIdString(), context));
        assertEquals(0, html.select("b, .infomessage, .xwikirenderingerror").size(), html::toString);
        return html;
    }

    private static DocumentReference page(String name) {
        return new DocumentReference("xwiki", "XApp", name);
    }
}
