package org.xwiki.contrib.xapp.internal.file;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.apache.commons.io.IOUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.ItemFile;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.FileInfo;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Lists and opens the files of items. */
@Component(roles = FileReader.class)
@Singleton
public class FileReader {
    @Inject
    private ItemReader reader;

    @Inject
    private Attachments attachments;

    public List<Map<String, Object>> list(App app, String id) {
        return describe(on(pageOf(app, id)));
    }

    public ItemFile get(App app, String id, String name) {
        PageRef page = pageOf(app, id);
        FileInfo file = find(page, name).orElseThrow(() -> missing(id, name));
        return new DefaultItemFile(file, () -> open(page, file).orElseThrow(() -> new XAppException(ErrorCode.CONFLICT,
            "The file " + Errors.quote(name) + " has been replaced or deleted meanwhile")));
    }

    /** Empty unless the bytes are those of this description, whose size and version the caller relies on. */
    private Optional<InputStream> open(PageRef page, FileInfo file) {
        Optional<InputStream> bytes = attachments.open(new Attachments.Ref(page, file.name()));
        if (find(page, file.name()).equals(Optional.of(file))) {
            return bytes;
        }
        bytes.ifPresent(IOUtils::closeQuietly);
        return Optional.empty();
    }

    /** Gives {@code doc.files} to items that the caller may view. */
    public void addTo(Collection<Item> items) {
        Map<PageRef, List<FileInfo>> files = attachments.list(items.stream().flatMap(item -> ItemRef.of(item).stream())
            .map(ItemRef::page).distinct().toList());
        items.forEach(item -> item.getDoc().put(DocKey.FILES,
            describe(ItemRef.of(item).map(place -> files.get(place.page())).orElse(List.of()))));
    }

    /** The list comes from the database and the bytes through the host's cache, so the two must agree. */
    private PageRef pageOf(App app, String id) {
        ItemRef place = reader.locateViewable(app, id);
        if (!ItemState.on(app, place, reader.latest(place.page()).orElse(null)).exists()) {
            throw ItemReader.missing(id);
        }
        return place.page();
    }

    private List<FileInfo> on(PageRef page) {
        return attachments.list(List.of(page)).getOrDefault(page, List.of());
    }

    Optional<FileInfo> find(PageRef page, String name) {
        return on(page).stream().filter(file -> file.name().equals(name)).findFirst();
    }

    static XAppException missing(String id, String name) {
        return Errors.notFound("There is no file " + Errors.quote(name) + " on " + ItemReader.name(id));
    }

    private static List<Map<String, Object>> describe(List<FileInfo> files) {
        return files.stream().sorted(Comparator.comparing(FileInfo::name)).map(FileReader::describe)
            .collect(Collectors.toCollection(ArrayList::new));
    }

    static Map<String, Object> describe(FileInfo file) {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("name", file.name());
        description.put("size", file.size());
        description.put("mimeType", file.mimeType());
        description.put("version", file.version());
        description.put("date", file.date());
        description.put("author", file.author());
        description.put("url", file.url());
        return description;
    }
}
