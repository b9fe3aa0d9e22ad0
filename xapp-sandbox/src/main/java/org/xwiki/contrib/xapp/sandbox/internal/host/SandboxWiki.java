package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.io.IOException;
import java.io.StringReader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TimeZone;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Renderer;
import org.xwiki.contrib.xapp.internal.spi.Wiki;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;

/** The sandbox's one wiki. */
public final class SandboxWiki implements Wiki {
    private static final String BUNDLE_CLASS = "XWiki.TranslationDocumentClass";

    private final PageStore store;
    private final Callers callers;
    /** One entry: the texts of every page of translations. */
    private final LoadingCache<String, Properties> translations;

    public SandboxWiki(PageStore store, Database database, Callers callers) {
        this.store = store;
        this.callers = callers;
        translations = Caffeine.newBuilder().build(className -> readTranslations(database));
        store.onChange(event -> {
            if (event.objectClasses().contains(BUNDLE_CLASS)) {
                translations.invalidate(BUNDLE_CLASS);
            }
        });
    }

    @Override
    public String id() {
        return Names.WIKI;
    }

    @Override
    public Optional<PageRef> currentPage() {
        return Optional.ofNullable(callers.current().page());
    }

    @Override
    public ZoneId timeZone() {
        String zone = store.preference(Names.WIKI_PREFERENCES, "timezone");
        return zone.isEmpty() ? ZoneId.systemDefault() : TimeZone.getTimeZone(zone).toZoneId();
    }

    @Override
    public String url(PageRef page) {
        StringBuilder url = new StringBuilder("/xwiki/bin/view/");
        page.spaces().forEach(space -> url.append(encode(space)).append('/'));
        return url.append(PageRef.HOME.equals(page.name()) ? "" : encode(page.name())).toString();
    }

    static String encode(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }

    @Override
    public Optional<String> translate(String key) {
        return Optional.ofNullable(translations.get(BUNDLE_CLASS).getProperty(key));
    }

    @Override
    public Optional<Renderer> renderer() {
        return Optional.empty();
    }

    @Override
    public boolean obfuscatesEmails() {
        return "1".equals(store.setting(PageRef.parse("Mail.MailConfig"), "Mail.GeneralMailConfigClass", "obfuscate"));
    }

    @Override
    public boolean isValidName(PageRef page) {
        return true;
    }

    private static Properties readTranslations(Database database) throws IOException {
        Properties texts = new Properties();
        for (Object[] row : database.query("select doc.content from XWikiDocument doc, BaseObject obj, "
            + "StringProperty p where doc.translation = 0 and obj.name = doc.fullName and obj.className = :name and "
            + "p.id.id = obj.id and p.id.name = 'scope' and p.value in ('WIKI', 'GLOBAL')",
            Map.of("name", BUNDLE_CLASS), 0, 0)) {
            // A broken Unicode escape would hide every other text.
            texts.load(new StringReader(((String) row[0]).replaceAll("\\\\u(?!\\p{XDigit}{4})", "u")));
        }
        return texts;
    }
}
