package org.xwiki.contrib.xapp.platform.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

import com.xpn.xwiki.XWikiContext;

/**
 * The paths of pages. XWiki reads several preferences for each URL, so a request asks it once per top space, and
 * appends the rest of each reference itself.
 */
public final class PageUrls {
    private static final String KEY = PageUrls.class.getName();

    private static final Set<String> STOCK_FACTORIES =
        Set.of("com.xpn.xwiki.web.XWikiServletURLFactory", "com.xpn.xwiki.web.ExternalServletURLFactory");

    /** The path of a top space, and what follows a space's path for its home page. */
    private record Top(String wiki, String space, String path, String home) {
    }

    private PageUrls() {
    }

    static String view(PageRef page, XWikiContext context) {
        return of(page, "view", context);
    }

    /** The path of an action on a page. */
    public static String of(PageRef page, String action, XWikiContext context) {
        if (!STOCK_FACTORIES.contains(context.getURLFactory().getClass().getName())) {
            // Exports and short-URL extensions have schemes of their own.
            return ask(page, action, context);
        }
        Top top = top(page.spaces().get(0), action, context);
        StringBuilder path = new StringBuilder(top.path());
        for (String space : page.spaces().subList(1, page.spaces().size())) {
            path.append(encode(space)).append('/');
        }
        return path.append(PageRef.HOME.equals(page.name()) ? top.home() : encode(page.name())).toString();
    }

    private static Top top(String space, String action, XWikiContext context) {
        String wiki = context.getWikiId();
        if (context.get(KEY + action) instanceof Top last && last.space().equals(space)
            && last.wiki().equals(wiki)) {
            return last;
        }
        String path = ask(new PageRef(List.of(space), PageRef.HOME), action, context);
        int name = path.lastIndexOf('/') + 1;
        Top top = new Top(wiki, space, path.substring(0, name), path.substring(name));
        context.put(KEY + action, top);
        return top;
    }

    private static String ask(PageRef page, String action, XWikiContext context) {
        return context.getURLFactory()
            .createURL(page.space(), page.name(), action, null, null, context.getWikiId(), context).getPath();
    }

    private static String encode(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
