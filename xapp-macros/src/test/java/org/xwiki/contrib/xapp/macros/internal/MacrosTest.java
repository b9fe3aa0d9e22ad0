package org.xwiki.contrib.xapp.macros.internal;

import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.xwiki.component.descriptor.DefaultComponentDescriptor;
import org.xwiki.component.embed.EmbeddableComponentManager;
import org.xwiki.context.Execution;
import org.xwiki.context.ExecutionContext;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Export;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.rendering.block.XDOM;
import org.xwiki.rendering.macro.Macro;
import org.xwiki.rendering.macro.descriptor.MacroDescriptor;
import org.xwiki.rendering.parser.Parser;
import org.xwiki.rendering.renderer.BlockRenderer;
import org.xwiki.rendering.renderer.printer.DefaultWikiPrinter;
import org.xwiki.rendering.syntax.Syntax;
import org.xwiki.rendering.transformation.Transformation;
import org.xwiki.rendering.transformation.TransformationContext;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

/** The macros in XWiki's own parser and renderer. */
class MacrosTest {
    private final EmbeddableComponentManager components = new EmbeddableComponentManager();

    private final TestHost host = new TestHost();

    private final XAppManager apps = mock(XAppManager.class);

    private final Application app = mock(Application.class);

    @BeforeEach
    void start() throws Exception {
        components.initialize(getClass().getClassLoader());
        register(MacroHost.class, host);
        register(XAppManager.class, apps);
        components.<Execution>getInstance(Execution.class).setContext(new ExecutionContext());
        when(apps.getApp("Tickets")).thenReturn(app);
        when(app.getId()).thenReturn("Tickets");
        when(app.getSchema()).thenReturn(Map.of("hours", Map.of("type", "Number", "label", "Hours"),
            "status", Map.of("type", "Enum", "label", "<b>Status</b>"),
            "due", Map.of("type", "Timestamp", "label", "Due", "day", true)));
    }

    @Test
    void aScreenAndASharedExportReadNothing() throws Exception {
        String source = "Now {{xappValue/}}.\n\n{{xappChart app='Tickets' groupBy='status'/}}";
        String screen = render(source);
        assertTrue(screen.contains("@xwiki:Tickets.Report") && screen.contains("<script"), screen);

        host.output = MacroHost.Output.DOCUMENT;
        host.shared = true;
        String shared = render(source);
        assertTrue(shared.contains("Not in this export"), shared);
        assertFalse(shared.contains("Tickets.Report"), shared);
        verifyNoInteractions(apps);
    }

    @Test
    void printsSmallAndLargeValues() throws Exception {
        host.output = MacroHost.Output.ARCHIVE;
        for (List<?> each : List.of(List.of("sum(hours)", 0.00004, "0.00004"),
            List.of("avg(hours)", 0.0012345, "0.00123"),
            List.of("avg(hours)", 12345.678, "12,345.68"), List.of("count", 2026L, "2026"),
            List.of("max(due)", 1_774_882_800_000L, "Mar 31, 2026"))) {
            when(app.aggregate(Map.of("select", each.get(0))))
                .thenReturn(List.of(Map.of((String) each.get(0), each.get(1))));
            assertEquals("<p>Is <span class=\"xapp-value-macro\">" + each.get(2) + "</span></p>",
                render("Is {{xappValue app='Tickets' select='" + each.get(0) + "'/}}"));
        }
    }

    @Test
    void printsAChartsLabelsAsText() throws Exception {
        host.output = MacroHost.Output.ARCHIVE;
        when(app.aggregate(Map.of("groupBy", "status", "select", "count", "labels", true))).thenReturn(List.of(
            AbstractXAppMacro.given("status", "open", "status:label", "<i>**Open**", "count", 2L)));
        assertEquals("<div class=\"xapp-chart-macro\"><table><tr><th scope=\"col\">&lt;b&gt;Status&lt;/b&gt;</th>"
            + "<th scope=\"col\">Number of items</th></tr><tr><td>&lt;i&gt;**Open**</td><td>2</td></tr></table></div>",
            render("{{xappChart app='Tickets' groupBy='status' type='pie'/}}"));
    }

    @Test
    void aLongTableIsCutAndSaysSo() throws Exception {
        host.output = MacroHost.Output.DOCUMENT;
        Export export = mock(Export.class, call -> {
            for (int hours = 1; hours <= 1200; hours++) {
                call.<OutputStream>getArgument(0)
                    .write(("{\"hours\": " + hours + "}\n").getBytes(StandardCharsets.UTF_8));
            }
            return null;
        });
        when(app.exportItems(any())).thenReturn(export);
        when(app.aggregate(Map.of())).thenReturn(List.of(Map.of("count", 1200L)));
        String html = render("{{xappTable app='Tickets' properties='hours'/}}");
        assertTrue(html.endsWith("<td>1000</td></tr></table><p>The first 1,000 of 1,200 items.</p></div>"), html);
    }

    @Test
    void aTableIsLiveDataWithAFixedQuery() throws Exception {
        render("{{xappTable app='Tickets' query='hours > 1 & 2' properties='`hours`, customer.name'"
            + " order='due DESC, hours'/}}");
        assertEquals(Map.of("source", "xapp", "sourceParameters", "app=Tickets&query=hours+%3E+1+%26+2",
            "properties", "hours,customer.name", "sort", "due:desc,hours:asc", "limit", "15"), host.liveData);
    }

    @Test
    void aMistakeIsOneSentence() throws Exception {
        when(app.exportItems(any())).thenThrow(Errors.badRequest("No field <x>"));
        assertEquals("<div class=\"box errormessage xapp-macro-error\">No field &lt;x&gt;</div>",
            render("{{xappTable app='Tickets' query='x = 1'/}}"));
        assertTrue(render("{{xappTable/}}").contains(">This page belongs to no app."));
    }

    @Test
    void theEditorHasATextForEachParameter() throws Exception {
        for (String id : List.of("xappTable", "xappChart", "xappValue")) {
            MacroDescriptor macro = components.<Macro<?>>getInstance(Macro.class, id).getDescriptor();
            assertEquals(Set.of("Content"), macro.getDefaultCategories());
            assertEquals(macro.getDescription(), host.texts.get("rendering.macro." + id + ".description"));
            macro.getParameterDescriptorMap().values().forEach(parameter -> {
                String key = "rendering.macro." + id + ".parameter." + parameter.getId();
                assertEquals(parameter.getName(), host.texts.get(key + ".name"));
                assertEquals(parameter.getDescription(), host.texts.get(key + ".description"));
            });
        }
    }

    private <T> void register(Class<T> role, T instance) {
        DefaultComponentDescriptor<T> descriptor = new DefaultComponentDescriptor<>();
        descriptor.setRoleType(role);
        components.registerComponent(descriptor, instance);
    }

    /** Apostrophes in the source stand for quotes. */
    private String render(String source) throws Exception {
        XDOM page = components.<Parser>getInstance(Parser.class, "xwiki/2.1")
            .parse(new StringReader(source.replace('\'', '"')));
        components.<Transformation>getInstance(Transformation.class, "macro")
            .transform(page, new TransformationContext(page, Syntax.XWIKI_2_1));
        DefaultWikiPrinter printer = new DefaultWikiPrinter();
        components.<BlockRenderer>getInstance(BlockRenderer.class, "html/5.0").render(page, printer);
        return printer.toString();
    }
}
