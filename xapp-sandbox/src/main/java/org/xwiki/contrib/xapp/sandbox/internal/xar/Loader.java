package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.ClassField;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.store.Changes;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** Loads XARs and folders into the store: all of their pages, or none. */
public final class Loader {
    private static final int DEFAULT_LIMIT = 256 * 1024 * 1024;

    private final PageStore store;
    private final ConfigurationSource configuration;

    public Loader(PageStore store, ConfigurationSource configuration) {
        this.store = store;
        this.configuration = configuration;
    }

    /** Copies one of the sandbox's own XARs into a folder. */
    public static Path bundled(String name, Path folder) {
        Path file = folder.resolve(name + ".xar");
        try (InputStream in = Loader.class.getResourceAsStream("/sandbox/" + file.getFileName())) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a list of files of which none could be loaded. */
    public static void check(List<Path> paths) {
        Sources.checkAny(paths);
    }

    /** @param changedOnly whether to pass over files that were loaded before just as they are, so that edits stay */
    public void load(List<Path> paths, boolean changedOnly) {
        Map<Long, PageFile> files = new LinkedHashMap<>();
        for (PageFile file : Sources.read(paths, configuration.getProperty(Sources.LIMIT, DEFAULT_LIMIT))) {
            files.put(file.id(), file);
        }
        store.write(changes -> {
            if (changedOnly) {
                Map<Long, String> loaded = changes.loadedDigests();
                files.entrySet().removeIf(file -> file.getValue().digest().equals(loaded.get(file.getKey())));
            }
            Map<String, List<ClassField>> classes = new HashMap<>();
            Function<String, List<ClassField>> fields =
                name -> classes.computeIfAbsent(name, key -> fields(key, files.get(StoredPage.id(key, ""))));
            List<ClassMigration> migrations = new ArrayList<>();
            for (PageFile file : files.values()) {
                PageFile.within(file.origin(), () -> migrations.add(save(changes, file, fields)));
            }
            migrations.forEach(migration -> migration.run(changes, files.keySet()));
            changes.invalidateClaims();
            return null;
        });
    }

    /** Gives a class of xapp's own its hidden page, with this version's fields. */
    public void define(ClassDef definition) {
        List<ClassField> fields = definition.properties().stream()
            .map(property -> new ClassField(property.name(), property.xwikiType(), property.settings())).toList();
        String name = definition.reference().toString();
        if (!fields.equals(store.fields(name))) {
            Body body = new Body("", "", Body.EMPTY.syntax(), "", true, false, fields, false, List.of(), Map.of());
            store.write(changes -> {
                changes.saveOwn(name, body);
                return null;
            });
        }
    }

    private List<ClassField> fields(String className, PageFile file) {
        return file == null ? store.fields(className)
            : PageFile.within(file.origin(), () -> ObjectXml.fields(file.root()));
    }

    private static ClassMigration save(Changes changes, PageFile file, Function<String, List<ClassField>> fields) {
        StoredPage page = PageXml.read(file.root(), fields, changes::addFile);
        StoredPage before = changes.current(page.id()).orElse(null);
        changes.save(before, before == null ? page
            : page.with(page.body(), before.revision().replacedBy(page.revision())));
        changes.noteLoaded(page.id(), file.digest());
        return new ClassMigration(page.name(), before == null ? List.of() : before.body().fields(),
            page.body().fields());
    }
}
