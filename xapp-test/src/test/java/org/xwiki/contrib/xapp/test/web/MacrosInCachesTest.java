package org.xwiki.contrib.xapp.test.web;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.Configured;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The macros in the caches that concern the whole wiki: that of rendered pages, and that of panels. */
@Isolated
class MacrosInCachesTest {
    /** XWiki makes the cache when it starts, if it is on then. */
    private static final String RESTART_CACHE = "services.component"
        + ".getInstance(com.xpn.xwiki.internal.cache.rendering.RenderingCache).initialize()";

    private static final String MACROS = """
        {{xappValue app="%1$s" select="sum(hours)"/}}

        {{xappTable app="%1$s" properties="subject" order="hours"/}}

        {{xappChart app="%1$s" groupBy="status" select="sum(hours)"/}}

        {{velocity}}(%% id="moment" %%)$datetool.systemTime{{/velocity}}""";

    private static HelpDesk desk;

    @BeforeAll
    static void load() {
        Needs.xwiki();
        desk = new HelpDesk();
    }

    @Test
    void theRenderingCacheHoldsNoRows() {
        Page page = Page.at(desk.app.space(), "Cached").content(MACROS.formatted(desk.app.id()))
            .author(desk.host.superadmin());
        desk.host.load(page);
        try (Configured cached = Configured.with("core.renderingcache.enabled", true,
            "core.renderingcache.documents", ".*" + desk.app.space() + ".Cached")) {
            cached.host().superadmin().groovy(RESTART_CACHE);
            assertOneRenderingForAll(page);
        }
    }

    @Test
    void aCachedPanelHoldsNoRows() {
        XClass panels = XClass.of("Panels.PanelClass", Field.string("name"), Field.textArea("content"),
            Field.bool("async_cached"));
        Page panel = Page.at(desk.app.space(), "Panel").author(desk.host.superadmin())
            .object(panels, "name", "Desk", "content", MACROS.formatted(desk.app.id()), "async_cached", true);
        // As the skin shows a panel in a side column.
        Page page = Page.at(desk.app.space(), "WithPanel").author(desk.host.superadmin()).content("""
            {{groovy}}
            def panel = services.component.contextComponentManager.getInstanceList(org.xwiki.uiextension.UIExtension)
              .find { it.id.contains('%s') }
            print '{{html clean="false"}}' + services.rendering.render(panel.execute(), 'html/5.0') + '{{/html}}'
            {{/groovy}}""".formatted(panel.reference()));
        desk.host.load(panel, page);
        assertOneRenderingForAll(page);
    }

    private static void assertOneRenderingForAll(Page page) {
        String exported = HelpDesk.export(desk.editor, page);
        assertTrue(exported.contains("Not in this export"));
        assertFalse(exported.contains(HelpDesk.SECRET) || exported.contains("42.004"));
        String moment = new MacroPage(desk.editor, page).sees(MacroPage.VALUE, "42.004")
            .sees(MacroPage.column(1), Explorer.MARKUP, "Printer", HelpDesk.SECRET).find("#moment").getText();
        new MacroPage(desk.host.guest(), page).sees("#moment", moment).sees(MacroPage.VALUE, "0.004")
            .sees(MacroPage.column(1), Explorer.MARKUP).sees(MacroPage.FIGURES, "0.004");
    }
}
