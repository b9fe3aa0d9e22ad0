package org.xwiki.contrib.xapp.platform.internal;

import java.util.concurrent.atomic.AtomicReference;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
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
        return render(page, (document, context) -> document.displayDocument(Syntax.HTML_5_0, context));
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
            context.put(XWikiDocument.CKEY_SDOC, document);
            try {
                html.set(display.of(document, context));
            } catch (XWikiException e) {
                throw Errors.internal("The page " + page + " could not be rendered", e);
            }
        }).run();
        return html.get();
    }
}
