package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.io.InputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.tika.Tika;
import org.apache.tika.mime.MimeTypes;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.FileChange;
import org.xwiki.contrib.xapp.internal.spi.FileInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Property;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredFile;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** The files on pages. A script names one by text, as {@code Main.Data@a.csv}. */
public record SandboxAttachments(PageStore store, Callers callers) implements Attachments {
    private static final Pattern REFERENCE = Pattern.compile("(?s)(?:(.*)(?<!\\\\)@)?(.+)");

    /** As in a wiki that sets none. */
    private static final long DEFAULT_SIZE_LIMIT = 32 * 1024 * 1024;

    private static final String TYPE_RULES = "XWiki.Attachment.Validation.Code.AttachmentMimetypeRestrictionClass";

    /** Apart, so that a sandbox that is never asked about files does not read the types at its start. */
    private static final class Types {
        private static final Tika KNOWN = new Tika(MimeTypes.getDefaultMimeTypes());
    }

    @Override
    public Optional<Ref> resolve(Object source) {
        Matcher parts = REFERENCE.matcher(source instanceof CharSequence text ? text : "");
        if (!parts.matches()) {
            return Optional.empty();
        }
        Optional<PageRef> current = Optional.ofNullable(callers.current().page());
        Optional<PageRef> page = StringUtils.isEmpty(parts.group(1)) ? current
            : PageRef.tryParse(Names.local(parts.group(1)))
                .or(() -> current.map(here -> here.sibling(PageRef.split(parts.group(1)).get(0))));
        return page.map(found -> new Ref(found, parts.group(2).replace("\\@", "@")));
    }

    @Override
    public Optional<InputStream> open(Ref attachment) {
        return store.find(attachment.page()).map(page -> page.body().attachments().get(attachment.name()))
            .map(store::open);
    }

    @Override
    public Map<PageRef, List<FileInfo>> list(Collection<PageRef> pages) {
        Map<PageRef, List<FileInfo>> files = new HashMap<>();
        pages.forEach(reference -> store.find(reference).ifPresent(page -> files.put(reference, page.body()
            .attachments().entrySet().stream().map(file -> describe(page, file.getKey(), file.getValue())).toList())));
        return files;
    }

    /** The sandbox shows no pages, so a file's URL is its route. */
    private FileInfo describe(StoredPage page, String name, StoredFile file) {
        boolean known = !file.author().isEmpty();
        return new FileInfo(name, known ? file.size() : Uncheck.apply(IOUtils::consume, store.open(file)),
            Types.KNOWN.detect(name), file.version(), known ? file.date() : page.revision().creationDate(),
            known ? file.author() : page.revision().creator(),
            "/xwiki/rest/xapp/@pages/items/" + SandboxWiki.encode("@" + page.name()) + "/files/"
                + SandboxWiki.encode(name));
    }

    @Override
    public long sizeLimit(PageRef page) {
        return NumberUtils.toLong(setting(page, "XWiki.XWikiPreferences", "upload_maxsize")
            .map(Object::toString).orElse(""), DEFAULT_SIZE_LIMIT);
    }

    @Override
    public void validate(PageRef page, FileChange file) {
        String type = Uncheck.get(() -> Types.KNOWN.detect(file.content().get(), file.name()));
        Function<String, Optional<Boolean>> isIn = list -> setting(page, TYPE_RULES, list)
            .map(patterns -> (patterns instanceof List<?> several ? several : List.of(patterns)).stream()
                .anyMatch(pattern -> FilenameUtils.wildcardMatch(type, pattern.toString())));
        if (!isIn.apply("allowedMimetypes").orElse(true) || isIn.apply("blockedMimetypes").orElse(false)) {
            throw new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE,
                "The wiki refuses this file: Invalid mimetype [" + type + "]");
        }
    }

    /** That of the nearest space which has one, else the wiki's. */
    private Optional<Object> setting(PageRef page, String className, String field) {
        return Stream.concat(IntStream.iterate(page.spaces().size(), depth -> depth > 0, depth -> depth - 1)
            .mapToObj(depth -> new PageRef(page.spaces().subList(0, depth), PageRef.PREFERENCES)),
            Stream.of(Names.WIKI_PREFERENCES))
            .flatMap(holder -> store.objects(holder, className).stream())
            .map(object -> object.properties().get(field)).filter(Objects::nonNull).map(Property::read)
            .filter(ObjectUtils::isNotEmpty).findFirst();
    }
}
