package org.xwiki.contrib.xapp.internal.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Upload;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.item.ItemReader;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.item.ItemState;
import org.xwiki.contrib.xapp.internal.method.ScriptDeadline;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Attachments;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.FileChange;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.write.Authors;
import org.xwiki.contrib.xapp.internal.write.PageChanges;
import org.xwiki.contrib.xapp.internal.write.PageLocks;

/** Attaches and removes files. All of a file has arrived and passed its checks before its page is touched. */
@Component(roles = FileWriter.class)
@Singleton
public class FileWriter {
    @Inject
    private ItemReader reader;

    @Inject
    private FileReader files;

    @Inject
    private Sources sources;

    @Inject
    private Attachments attachments;

    @Inject
    private Guard guard;

    @Inject
    private Authors authors;

    @Inject
    private PageChanges changes;

    @Inject
    private PageLocks locks;

    @Inject
    private Pages pages;

    public Map<String, Object> store(App app, String id, String name, Object source) {
        ItemRef place = reader.locate(app, id);
        editable(app, place, id);
        FileNames.check(Objects.toString(name, ""), app.context());
        long most = attachments.sizeLimit(place.page());
        if (source instanceof Upload upload && upload.length() > most) {
            throw tooLarge(most);
        } else if (source instanceof Upload upload && upload.stream() == null) {
            return Map.of();
        }
        try (FileChannel copy = sources.copy(source, most, () -> tooLarge(most))) {
            // XWiki shows a programmer's HTML inline, so a script must not upload with more rights than its author's.
            String author = authors.of(place.page(), List.of(), "", false).effectiveAuthor();
            FileChange file = new FileChange(name, () -> TemporaryFiles.read(copy), copy.size(), author);
            attachments.validate(place.page(), file);
            return locks.run(place.page(), () -> {
                save(editable(app, place, id), file, "Attach the file " + name);
                return FileReader.describe(files.find(place.page(), name)
                    .orElseThrow(() -> FileReader.missing(id, name)));
            });
        } catch (IOException e) {
            throw Errors.internal("The file could not be stored", e);
        }
    }

    public void delete(App app, String id, String name) {
        ItemRef place = reader.locate(app, id);
        locks.run(place.page(), () -> {
            ItemState state = editable(app, place, id);
            files.find(place.page(), name).orElseThrow(() -> FileReader.missing(id, name));
            return save(state, FileChange.removal(name), "Delete the file " + name);
        });
    }

    private ItemState editable(App app, ItemRef place, String id) {
        ItemState state = ItemState.on(app, place, reader.latest(place.page()).orElse(null));
        guard.checkWritable();
        guard.check(Right.VIEW, state.place().page(), ItemReader.name(id));
        guard.check(Right.EDIT, state.place().page(), ItemReader.name(id));
        if (!state.exists()) {
            throw ItemReader.missing(id);
        }
        return state;
    }

    private Page save(ItemState state, FileChange file, String comment) {
        PageRef page = state.place().page();
        List<String> former = Authors.behind(state.page(), false);
        PageChange change = changes.checked(new PageChange(page, state.page(), null, null, null, null, null, List.of(),
            List.of(), authors.of(page, former, comment, false), file), former);
        return ScriptDeadline.uninterrupted(() -> pages.save(change, Commit.NONE));
    }

    private static XAppException tooLarge(long most) {
        return new XAppException(ErrorCode.TOO_LARGE, "The wiki's limit is " + most
            + " bytes for a file here (the preference upload_maxsize)").withDetail("limit", "upload_maxsize");
    }
}
