package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** The files that came with the loaded pages. A script names one by text, as {@code Main.Data@a.csv}. */
public record SandboxAttachments(PageStore store, Callers callers) implements Attachments {
    private static final Pattern REFERENCE = Pattern.compile("(?s)(?:(.*)(?<!\\\\)@)?(.+)");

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
            .map(digest -> new ByteArrayInputStream(store.file(digest)));
    }
}
