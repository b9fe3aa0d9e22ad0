package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Revision;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredFile;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** Reads a page from any version of XWiki's page XML. */
final class PageXml {
    private static final Pattern VERSION = Pattern.compile("\\d{1,9}\\.\\d{1,9}");

    private PageXml() {
    }

    /** Formats before 1.2 have no reference, only one space's name and the page's. */
    static PageRef reference(Element root) {
        String reference = root.attributes().get("reference");
        if (reference != null) {
            return PageRef.tryParse(Names.local(reference))
                .orElseThrow(() -> root.problem("\"" + reference + "\" is not a page's reference"));
        }
        if (root.text("web").isEmpty() || root.text("name").isEmpty()) {
            throw root.problem("the page has neither a reference attribute nor <web> and <name>");
        }
        return new PageRef(List.of(root.text("web")), root.text("name"));
    }

    static String language(Element root) {
        return root.attributes().getOrDefault("locale", root.text("language")).strip();
    }

    /**
     * @param classes the fields of a class, by its name
     * @param files stores an attachment's bytes, and gives the digests of their parts
     */
    static StoredPage read(Element root, Function<String, List<ClassField>> classes,
        Function<InputStream, List<String>> files) {
        PageRef reference = reference(root);
        ObjectXml.requireShort(root, "the page's reference", reference.toString());
        ObjectXml.requireShort(root, "the title", root.text("title"));
        String language = language(root);
        // Objects belong to the default translation, though old exports repeat them in the others.
        boolean own = language.isEmpty();
        Body body = new Body(root.text("title"), root.text("content"),
            StringUtils.defaultIfBlank(root.text("syntaxId"), "xwiki/1.0"), root.text("parent"), flag(root, "hidden"),
            flag(root, "enforceRequiredRights"), own ? ObjectXml.fields(root) : List.of(),
            root.first("class").filter(each -> !each.text("customMapping").isBlank()).isPresent(),
            own ? ObjectXml.objects(root, classes) : List.of(), own ? attachments(root, files) : Map.of());
        return new StoredPage(reference.toString(), language, root.text("defaultLanguage").strip(), body,
            revision(root));
    }

    private static Revision revision(Element root) {
        String version = StringUtils.defaultIfBlank(root.text("version"), "1.1").strip();
        if (!VERSION.matcher(version).matches()) {
            throw root.first("version").orElseThrow().problem("\"" + version + "\" is not a version such as 1.1");
        }
        String effective = user(root, "effectiveMetadataAuthor", user(root, "author", Access.GUEST));
        long date = date(root, "date", System.currentTimeMillis());
        return new Revision(version, user(root, "originalMetadataAuthor", user(root, "author", effective)), effective,
            user(root, "contentAuthor", effective), user(root, "creator", effective), date,
            date(root, "contentUpdateDate", date), date(root, "creationDate", date), root.text("comment"),
            flag(root, "minorEdit"));
    }

    private static String user(Element root, String name, String fallback) {
        return root.text(name).isBlank() ? fallback : Names.user(root.text(name).strip());
    }

    private static long date(Element root, String name, long fallback) {
        String text = root.text(name).strip();
        try {
            return text.isEmpty() ? fallback : Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw root.first(name).orElseThrow().problem("<" + name + "> must be milliseconds, not \"" + text + "\"");
        }
    }

    private static boolean flag(Element root, String name) {
        return root.first(name).map(ObjectXml::truth).orElse(false);
    }

    private static Map<String, StoredFile> attachments(Element root, Function<InputStream, List<String>> files) {
        Map<String, StoredFile> stored = new LinkedHashMap<>();
        Revision page = revision(root);
        for (Element attachment : root.all("attachment")) {
            String name = attachment.text("filename");
            try {
                byte[] bytes = Base64.getDecoder().decode(StringUtils.deleteWhitespace(attachment.text("content")));
                String version = attachment.text("version").strip();
                stored.put(name, new StoredFile(files.apply(new ByteArrayInputStream(bytes)), bytes.length,
                    VERSION.matcher(version).matches() ? version : StoredFile.FIRST_VERSION,
                    NumberUtils.toLong(attachment.text("date").strip(), page.date()),
                    user(attachment, "author", page.author())));
            } catch (IllegalArgumentException e) {
                throw attachment.problem("the attachment " + name + " is not valid Base64");
            }
        }
        return stored;
    }
}
