package org.xwiki.contrib.xapp.platform;

import java.util.List;
import java.util.regex.Pattern;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.model.reference.DocumentReference;
import org.xwiki.model.script.ModelScriptService;
import org.xwiki.script.service.ScriptService;
import org.xwiki.test.annotation.ComponentList;
import org.xwiki.webjars.script.WebJarsScriptService;

import com.xpn.xwiki.objects.BaseObject;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

/** The pages that xapp installs. */
@ComponentList(ModelScriptService.class)
class XAppPagesTest extends AbstractPagesTest {
    @Test
    void theExplorerIsToldItsUserAndWhereItsScriptsAre() throws Exception {
        WebJarsScriptService webJars = mock(WebJarsScriptService.class);
        when(webJars.url(anyString(), anyString()))
            .thenAnswer(call -> "/webjars/" + call.getArgument(0) + "/" + call.getArgument(1));
        componentManager.registerComponent(ScriptService.class, "webjars", webJars);
        context.setUserReference(new DocumentReference("xwiki", "XWiki", MARKUP));

        Document html = render("XApp.WebHome");
        Element explorer = html.getElementById("xapp-explorer");
        assertEquals("XWiki." + MARKUP, explorer.attr("data-user"));
        assertTrue(explorer.attr("data-vue").startsWith("/webjars/org.webjars.npm:vue/"));
        String prefix = "/webjars/org.xwiki.contrib.xapp:xapp-webjar/";
        assertEquals(prefix + "explorer/main.js", html.selectFirst("script[type=module]").attr("src"));
    }

    @Test
    void thePanelEntryLeadsToTheExplorer() throws Exception {
        BaseObject entry = loadPage(reference("XApp.ApplicationsPanelEntry"))
            .getXObject(reference("XWiki.UIExtensionClass"));
        assertEquals("org.xwiki.platform.panels.Applications", entry.getStringValue("extensionPointId"));
        assertTrue(entry.getStringValue("parameters").lines().anyMatch("target=XApp.WebHome"::equals));
    }

    @ParameterizedTest
    @ValueSource(strings = {"XApp.WebHome", "XApp.ApplicationsPanelEntry"})
    void everyKeyOfAPageHasItsText(String page) throws Exception {
        String texts = loadPage(reference("XApp.Translations")).getContent();
        List<String> keys = Pattern.compile("render\\('(xapp\\.[\\w.]+)'")
            .matcher(loadPage(reference(page)).toXML(context)).results().map(key -> key.group(1)).toList();
        assertFalse(keys.isEmpty());
        keys.forEach(key -> assertTrue(texts.contains("\n" + key + "="), key));
    }
}
