package org.xwiki.contrib.xapp.platform.internal;

import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
import org.xwiki.display.internal.DocumentDisplayer;
import org.xwiki.display.internal.DocumentDisplayerParameters;
import org.xwiki.rendering.renderer.BlockRenderer;
import org.xwiki.rendering.renderer.printer.DefaultWikiPrinter;
import org.xwiki.rendering.renderer.printer.WikiPrinter;
import org.xwiki.rendering.syntax.Syntax;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.web.XWikiURLFactory;

/** Renders through XWiki's own displayers, which run each text as its author. */
@Component(roles = XWikiRenderer.class)
@Singleton
public class XWikiRenderer implements Renderer {
    @Inject
    private Documents documents;

    @Inject
    private Scripts scripts;

    /** The default one, since the one that pages use shows the app's sheet in place of the content. */
    @Inject
    private Provider<DocumentDisplayer> displayer;

    @Inject
    @Named("html/5.0")
    private Provider<BlockRenderer> htmlRenderer;

    /** XWiki's displayers throw checked exceptions. */
    private interface Display {
        String of(XWikiDocument page, XWikiContext context) throws XWikiException;
    }

    @Override
    public String title(PageRef page) {
        return render(page, (document, context) -> document.getRenderedTitle(Syntax.HTML_5_0, context));
    }

    @Override
    public String content(PageRef page) {
        DocumentDisplayerParameters parameters = new DocumentDisplayerParameters();
        parameters.setExecutionContextIsolated(true);
        parameters.setTransformationContextIsolated(true);
        parameters.setTargetSyntax(Syntax.HTML_5_0);
        parameters.setAsyncAllowed(false);
        return render(page, (document, context) -> {
            WikiPrinter html = new DefaultWikiPrinter();
            htmlRenderer.get().render(displayer.get().display(document, parameters), html);
            return html.toString();
        });
    }

    @Override
    public String field(PageRef page, String className, int number, String field) {
        return render(page, (document, context) -> {
            BaseObject object = document.getXObject(documents.reference(PageRef.parse(className)), number);
            return object == null ? "" : document.display(field, "view", object, context);
        });
    }

    /**
     * In a context of its own, so that the text has neither the rights nor the variables of the calling script, and
     * cannot write to the caller's response.
     */
    private String render(PageRef page, Display display) {
        XWikiURLFactory urls = documents.context().getURLFactory();
        XWikiDocument document = documents.get(page).clone();
        document.setRestricted(scripts.isRestricted());
        AtomicReference<String> html = new AtomicReference<>();
        scripts.inCurrentContext(() -> {
            XWikiContext context = documents.context();
            context.setURLFactory(urls);
            context.setDoc(document);
            scripts.enter(document);
            try {
                html.set(display.of(document, context));
            } catch (XWikiException e) {
                throw Errors.internal("The page " + page + " could not be rendered", e);
            }
        }).run();
        return html.get();
    }
}
