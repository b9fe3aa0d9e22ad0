package org.xwiki.contrib.xapp.macros.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import javax.inject.Inject;
import javax.inject.Provider;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.macro.AbstractMacro;
import org.xwiki.rendering.transformation.MacroTransformationContext;

/**
 * Decides where a macro's data is read. XWiki's caches do not tell readers apart, so on a screen the markup holds only
 * the question, which each reader's browser puts to REST. An export has the answer written in, unless a cache could
 * keep it.
 */
abstract class AbstractXAppMacro<P extends QueryParameters> extends AbstractMacro<P> {
    private static final String CLASS = "class";

    @Inject
    protected MacroHost host;

    @Inject
    private Provider<XAppManager> apps;

    private final String kind;

    /** @param kind what the script knows this macro as */
    AbstractXAppMacro(String kind, String name, String description, Class<P> parameters) {
        super(name, description, parameters);
        this.kind = kind;
        setDefaultCategories(Set.of(DEFAULT_CATEGORY_CONTENT));
    }

    /** What the script needs to fill the macro in. */
    abstract Map<String, Object> options(P parameters);

    /** The keys of the texts that the script shows. */
    abstract List<String> texts();

    /** The answer, for an export. */
    abstract List<Block> print(P parameters, Terms terms);

    /** What a screen shows before the script has run. It must hold nothing of any item. */
    List<Block> placeholder(P parameters, MacroTransformationContext context) {
        return Blocks.text(new Texts(host).get(
            host.output() == MacroHost.Output.SCREEN ? "macro.loading" : "macro.notPrinted"));
    }

    /** Whether the script adds something to what {@link #print} gives. */
    boolean drawsInPrint() {
        return false;
    }

    @Override
    public boolean supportsInlineMode() {
        return false;
    }

    @Override
    public boolean isExecutionIsolated(P parameters, String content) {
        return true;
    }

    @Override
    public List<Block> execute(P parameters, String content, MacroTransformationContext context) {
        boolean inline = context.isInline();
        try {
            if (host.output() == MacroHost.Output.SCREEN || host.isShared()) {
                return scripted(parameters, host.asReader(() -> placeholder(parameters, context)), inline);
            }
            List<Block> printed = host.asReader(() -> print(parameters, terms(parameters)));
            return drawsInPrint() && host.output() == MacroHost.Output.DOCUMENT ? scripted(parameters, printed, inline)
                : List.of(Blocks.wrap(printed, Map.of(CLASS, "xapp-" + kind + "-macro"), inline));
        } catch (XAppException e) {
            // Thrown on, it would be shown with a stack trace.
            return List.of(
                Blocks.wrap(Blocks.text(e.getMessage()), Map.of(CLASS, "box errormessage xapp-macro-error"), inline));
        }
    }

    /** The app that the parameters name, or else the page's. */
    Terms terms(P parameters) {
        Texts texts = new Texts(host);
        Application app = StringUtils.isBlank(parameters.getApp()) ? apps.get().getCurrent()
            : apps.get().getApp(parameters.getApp().strip());
        if (app == null) {
            throw Errors.badRequest(texts.get("macro.noApp"));
        }
        return new Terms(apps.get(), app, texts);
    }

    /** The options of a call, from keys and values in turn, without those that are not set. */
    static Map<String, Object> given(Object... pairs) {
        Map<String, Object> options = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (StringUtils.isNotBlank(Objects.toString(pairs[i + 1], ""))) {
                options.put((String) pairs[i], pairs[i + 1]);
            }
        }
        return options;
    }

    private List<Block> scripted(P parameters, List<Block> content, boolean inline) {
        boolean named = StringUtils.isNotBlank(parameters.getApp());
        // A cached rendering may be shown on other pages too, so there the browser says which page it is on.
        String app = named ? parameters.getApp().strip()
            : host.currentPage().filter(page -> !host.isShared()).map(page -> '@' + page).orElse(null);
        String settings = Json.write(given("kind", kind, "app", app, "named", named, "options", options(parameters),
            "texts", new Texts(host).patterns(texts())));
        return List.of(
            Blocks.wrap(content, Map.of(CLASS, "xapp-" + kind + "-macro", "data-xapp-macro", settings), inline),
            Blocks.script(host.scriptAttributes()));
    }
}
