package org.xwiki.contrib.xapp.internal.bulk.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.bulk.table.FileLimits;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;
import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.field.EnumField;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** An app with a field of each kind, and what an import reads from a file for it. */
final class Sample {
    static final ZoneId ZONE = ZoneId.of("Europe/Paris");

    private static final FieldContext CONTEXT = new FieldContext(ZONE, Database.Kind.POSTGRESQL, 768, 1);

    private static final App APP = app(
        field("name", "String", Storage.STRING, "prettyName", "Product name"),
        field("qty", "Number", Storage.LONG, "prettyName", "Quantité"),
        field("price", "Number", Storage.DOUBLE),
        field("ok", "Boolean", Storage.INTEGER),
        field("dueDate", "Date", Storage.DATE, "dateFormat", "dd/MM/yyyy HH:mm:ss"),
        field("seen", "Date", Storage.DATE, "dateFormat", "yy/MM/dd"),
        field("mail", "Email", Storage.STRING),
        field("secret", "Password", Storage.STRING),
        field("total", "ComputedField", Storage.NONE),
        field("kind", "StaticList", Storage.STRING, "values", "sf=Science fiction|a=Twin|b=Twin|Twin2=a|5|007"),
        field("tags", "StaticList", Storage.DB_LIST, "values", "art=Art|oak=Oak tree|salt, fine", "multiSelect", "1"));

    private Sample() {
    }

    /** The values of the rows, with their id if they have one, and the messages of all that was refused. */
    record Read(List<Map<String, Object>> rows, List<String> errors) {
        List<Object> column(String name) {
            assertEquals(List.of(), errors);
            return rows.stream().map(row -> row.get(name)).toList();
        }

        void refused(String... parts) {
            assertEquals(1, errors.size(), this::toString);
            for (String part : parts) {
                assertTrue(errors.get(0).contains(part), errors.get(0));
            }
        }
    }

    static Read read(String text, Object... options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Read read(byte[] content, Object... options) {
        Map<String, Object> given = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            given.put((String) options[i], options[i + 1]);
        }
        Plan plan = Plan.of(APP, given, Field::label);
        try {
            Path path = Files.write(Files.createTempFile("sample", null), content);
            try (TableFile file = new TableFile(FileChannel.open(path), path.getParent(),
                plan.file(), new FileLimits(1 << 24, 1000, 1 << 20))) {
                return read(plan, file);
            } catch (FileProblem e) {
                return new Read(List.of(), List.of(e.code() + " " + e.getMessage()));
            } finally {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Read read(Plan plan, TableFile file) throws IOException {
        Progress progress = new Progress(Progress.IMPORT, true);
        Entries entries = new Entries(plan, file.table(plan.columns()::isHeader), progress, field -> {
            Names names = Names.ofValues();
            if (field instanceof EnumField list) {
                list.labels().forEach(names::add);
            }
            return names::find;
        });
        progress.failOnErrors();
        entries.survey();
        List<Map<String, Object>> rows = new ArrayList<>();
        entries.forEachChunk(chunk -> chunk.forEach(entry -> {
            entry.problems.forEach(progress::add);
            Optional.ofNullable(entry.id).ifPresent(id -> entry.data.put("@id", id));
            rows.add(entry.data);
        }));
        return new Read(rows, ((List<?>) progress.toMap("").get("errors")).stream().map(Object::toString).toList());
    }

    static long time(String local) {
        return LocalDateTime.parse(local).atZone(ZONE).toInstant().toEpochMilli();
    }

    private static Field field(String name, String type, Storage storage, String... settings) {
        Map<String, String> map = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            map.put(settings[i], settings[i + 1]);
        }
        return Fields.of(new PropertyDef(name, type, storage, map), CONTEXT);
    }

    private static App app(Field... fields) {
        Map<String, Field> byName = new LinkedHashMap<>();
        Stream.of(fields).forEach(field -> byName.put(field.name(), field));
        return new App("Stock", "", PageRef.parse("Stock.StockClass"), null, byName,
            Map.of(PageProperty.TITLE, Fields.of("doc.title", PageProperty.TITLE, CONTEXT)), CONTEXT, false,
            Definition.NONE);
    }
}
