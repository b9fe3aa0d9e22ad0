package org.xwiki.contrib.xapp.macros.platform.internal;

import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Provider;
import javax.inject.Singleton;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.context.Execution;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.macros.internal.MacroHost;
import org.xwiki.localization.ContextualLocalizationManager;
import org.xwiki.properties.BeanManager;
import org.xwiki.properties.PropertyException;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.macro.Macro;
import org.xwiki.rendering.macro.MacroExecutionException;
import org.xwiki.rendering.macro.MacroId;
import org.xwiki.rendering.macro.MacroLookupException;
import org.xwiki.rendering.macro.MacroManager;
import org.xwiki.rendering.transformation.MacroTransformationContext;
import org.xwiki.security.authorization.AuthorExecutor;
import org.xwiki.url.URLContextManager;
import org.xwiki.webjars.WebJarsUrlFactory;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.web.ExportURLFactory;
import com.xpn.xwiki.web.XWikiURLFactory;

/** The macros' host on XWiki. */
@Component
@Singleton
public class XWikiMacroHost implements MacroHost {
    private static final String CACHE_MACRO = "org.xwiki.rendering.internal.macro.cache.CacheMacro";

    private static final String SCRIPT_MACRO = "org.xwiki.rendering.macro.script.AbstractScriptMacro";

    /** A stack that is not empty while something is rendered asynchronously, or for that framework's cache. */
    private static final String ASYNC_RENDERINGS = "rendering.async.contextuse";

    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    private Execution execution;

    @Inject
    @Named("xwikiproperties")
    private ConfigurationSource configuration;

    @Inject
    private ContextualLocalizationManager localization;

    @Inject
    private Wiki wiki;

    @Inject
    private AuthorExecutor authors;

    @Inject
    private WebJarsUrlFactory webJars;

    @Inject
    private URLContextManager urls;

    @Inject
    private MacroManager macros;

    @Inject
    private BeanManager beans;

    @Override
    public Output output() {
        XWikiContext context = contexts.get();
        // The HTML export passes for a view.
        if (context.getURLFactory() instanceof ExportURLFactory) {
            return Output.ARCHIVE;
        }
        return "export".equals(context.getAction()) || "pdf".equals(context.getAction()) ? Output.DOCUMENT
            : Output.SCREEN;
    }

    /**
     * None of XWiki's three caches lets what it holds opt out. The rendering cache may be filled by any page that shows
     * this one, so it counts wherever it is on. The cache macro leaves no trace but the call stack.
     */
    @Override
    public boolean isShared() {
        return configuration.getProperty("core.renderingcache.enabled", false)
            || execution.getContext().getProperty(ASYNC_RENDERINGS) instanceof Collection<?> open && !open.isEmpty()
            || isInside(CACHE_MACRO);
    }

    private static boolean isInside(String className) {
        return StackWalker.getInstance().walk(frames -> frames.anyMatch(each -> each.getClassName().equals(className)));
    }

    @Override
    public <T> T asReader(Supplier<T> work) {
        // A script that renders the macro can read what it gives, so its author's rights still count.
        if (isInside(SCRIPT_MACRO)) {
            return work.get();
        }
        // As in a REST call, which is how a screen gets the same answer.
        AutoCloseable author = authors.before(contexts.get().getUserReference(), null);
        try {
            return work.get();
        } finally {
            authors.after(author);
        }
    }

    @Override
    public Optional<String> currentPage() {
        return Optional.ofNullable(contexts.get().getDoc()).map(page -> page.getDocumentReference().toString());
    }

    @Override
    public String translate(String key, Object... values) {
        return Objects.requireNonNullElse(localization.getTranslationPlain(key, values), key);
    }

    @Override
    public Locale locale() {
        return Objects.requireNonNullElse(contexts.get().getLocale(), Locale.ENGLISH);
    }

    @Override
    public ZoneId timeZone() {
        return wiki.timeZone();
    }

    /** The wiki's own URLs even in an HTML export, since a cache may take them from there to a screen. */
    @Override
    public Map<String, String> scriptAttributes() {
        XWikiContext context = contexts.get();
        XWikiURLFactory factory = context.getURLFactory();
        String format = urls.getURLFormatId();
        if (output() == Output.ARCHIVE) {
            context.setURLFactory(
                context.getWiki().getURLFactoryService().createURLFactory(context.getMode(), context));
            urls.setURLFormatId(configuration.getProperty("url.format", "standard"));
        }
        try {
            return Map.of("src", webJars.url("org.xwiki.contrib.xapp:xapp-webjar", "macros/main.js"),
                "data-chart", webJars.url("org.webjars.npm:chart.js", "dist/chart.umd.min.js"),
                "data-live-data", context.getWiki().getSkinFile("uicomponents/widgets/liveData.js", true, context));
        } finally {
            if (context.getURLFactory() != factory) {
                context.setURLFactory(factory);
                urls.setURLFormatId(format);
            }
        }
    }

    @Override
    public List<Block> liveData(Map<String, String> parameters, MacroTransformationContext context) {
        try {
            return execute(macros.getMacro(new MacroId("liveData")), parameters, context);
        } catch (MacroLookupException e) {
            throw new XAppException(ErrorCode.UNSUPPORTED, "A table needs XWiki's Live Data macro", e);
        } catch (MacroExecutionException | PropertyException | ReflectiveOperationException e) {
            throw Objects.requireNonNullElseGet(ExceptionUtils.throwableOfType(e, XAppException.class),
                () -> Errors.internal("Live Data could not show the table", e));
        }
    }

    @SuppressWarnings("unchecked")
    private <P> List<Block> execute(Macro<P> macro, Map<String, String> parameters, MacroTransformationContext context)
        throws MacroExecutionException, PropertyException, ReflectiveOperationException {
        P bean = (P) macro.getDescriptor().getParametersBeanClass().getConstructor().newInstance();
        beans.populate(bean, parameters);
        return macro.execute(bean, null, context);
    }
}
