package org.xwiki.contrib.xapp.ui;

import java.io.StringReader;
import java.util.Properties;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.script.ModelScriptService;
import org.xwiki.script.service.ScriptService;
import org.xwiki.test.annotation.ComponentList;
import org.xwiki.test.page.HTML50ComponentList;
import org.xwiki.test.page.PageTest;
import org.xwiki.test.page.XWikiSyntax21ComponentList;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The pages that lead to the explorer. */
@HTML50ComponentList
@XWikiSyntax21ComponentList
@ComponentList(ModelScriptService.class)
class ExplorerPagesTest extends PageTest {
    /** Answers with what it was asked for. */
    public static final class WebJars implements ScriptService {
        public String url(String webJar, String path) {
            return "/" + webJar + "/" + path;
        }
    }

    @BeforeEach
    void registerWebJars() throws Exception {
        componentManager.registerComponent(ScriptService.class, "webjars", new WebJars());
    }

    @Test
    void theHomePageLoadsTheExplorerFromTheWiki() throws Exception {
        context.setUserReference(null);
        Document html = renderHTMLPage(page("WebHome"));

        Element explorer = html.getElementById("xapp-explorer");
        assertEquals("/org.xwiki.contrib.xapp:xapp-webjar/explorer/main.js", html.select("script").attr("src"));
        assertEquals("/org.webjars.npm:vue/dist/vue.esm-browser.prod.js", explorer.attr("data-vue"));
        assertEquals("/org.webjars.npm:chart.js/dist/chart.umd.min.js", explorer.attr("data-chart"));
        assertTrue(explorer.attr("data-translations").endsWith("/rest/wikis/xwiki/localization/translations"));
        assertEquals("", explorer.attr("data-user"));
    }

    @Test
    void aUserNameStaysText() throws Exception {
        String name = "\"><b>{{/html}}{{info}}x{{/info}}";
        context.setUserReference(new DocumentReference("xwiki", "XWiki", name));
        Document html = renderHTMLPage(page("WebHome"));

        assertEquals("XWiki." + name, html.getElementById("xapp-explorer").attr("data-user"));
        assertEquals(0, html.select("b, .infomessage").size());
    }

    @Test
    void thePanelEntryLeadsHomeUnderATranslatedLabel() throws Exception {
        BaseObject entry = loadPage(page("ApplicationsPanelEntry"))
            .getXObject(new DocumentReference("xwiki", "XWiki", "UIExtensionClass"));
        XWikiDocument translations = loadPage(page("Translations"));
        Properties parameters = properties(entry.getLargeStringValue("parameters"));

        assertEquals("org.xwiki.platform.panels.Applications", entry.getStringValue("extensionPointId"));
        assertEquals("XApp.WebHome", parameters.getProperty("target"));
        assertEquals("Data Explorer",
            properties(translations.getContent()).getProperty(parameters.getProperty("label").split("'")[1]));
    }

    private static DocumentReference page(String name) {
        return new DocumentReference("xwiki", "XApp", name);
    }

    private static Properties properties(String text) throws Exception {
        Properties properties = new Properties();
        properties.load(new StringReader(text));
        return properties;
    }
}
