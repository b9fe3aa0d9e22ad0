package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.TableFile;

/** Puts the answer together: the definition, and all that the import of the file needs beside it. */
final class Suggestion {
    /** The option {@code columns} travels in a URL, so a longer header goes by its position. */
    private static final int LONGEST_HEADER = 40;

    private final Reading reading;

    private final List<SuggestedField> all;

    private final Trial trial;

    private final List<SuggestedField> unique;

    /** Null if no column has a value of its own in every row. */
    private final SuggestedField id;

    Suggestion(Reading reading, List<SuggestedField> all) throws IOException {
        this.reading = reading;
        this.all = all;
        trial = new Trial(reading, all);
        if (trial.fields().isEmpty()) {
            throw new FileProblem(null, "column", "The file has no column that a field can hold");
        }
        trial.fields().forEach(field -> field.column.warn(field.name, field.kind()));
        unique = trial.fields().stream().filter(SuggestedField::isUnique).toList();
        // Amounts that happen to differ are no ids, unless they come first.
        id = Stream.<Predicate<SuggestedField>>of(field -> Naming.Hint.ID.isIn(field.column.words())
                && !Naming.Hint.CODE.isIn(field.column.words()) && !field.column.words().contains("number of"),
            field -> field == all.get(0), field -> field.kind() == Kind.STRING, field -> field.kind() == Kind.EMAIL)
            .flatMap(likely -> unique.stream().filter(likely)).findFirst().orElse(null);
        if (id == null) {
            reading.warnings().add("no_key", null, null,
                "No column tells the rows apart, so importing the file again adds every row again");
        } else if (!Naming.Hint.ID.isIn(id.column.words())) {
            reading.warnings().add("unique", null, id.name,
                "It has no repeats in this file, so it is offered as the id. No two items can then have the same");
        }
    }

    /** @param file as {@link TableFile#describe} gives it */
    Map<String, Object> toMap(String appId, String title, Map<String, Object> file) {
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("definition", definition(appId, title));
        answer.put("columns", columns());
        answer.put("options", options(file));
        answer.put("preview", trial.preview());
        answer.put("timeZone", reading.context().zoneName());
        answer.put("warnings", reading.warnings().toList());
        Map<String, Object> found = new LinkedHashMap<>(file);
        found.put("rows", trial.rows());
        found.put("columns", all.stream().map(this::describe).toList());
        answer.put("file", found);
        return answer;
    }

    private Map<String, Object> definition(String appId, String title) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (SuggestedField field : trial.fields()) {
            // An address that a wiki masks cannot be unique.
            Kind kind = field == id && field.kind() == Kind.EMAIL ? Kind.STRING : new Kind(field.choices().get(0));
            kind = kind.with("label", field.column.label());
            fields.put(field.name, (field == id ? kind.with("unique", true) : kind).keys());
        }
        Map<String, Object> definition = new LinkedHashMap<>();
        definition.put("id", appId);
        definition.put("title", title);
        definition.put("fields", fields);
        Optional.ofNullable(id).ifPresent(field -> definition.put("itemId", "{" + field.name + "}"));
        title().ifPresent(field -> definition.put("itemTitle", "{" + field.name + "}"));
        return definition;
    }

    private Optional<SuggestedField> title() {
        List<SuggestedField> texts = trial.fields().stream()
            .filter(field -> field.kind() == Kind.STRING && 2 * field.column.filled() > trial.rows()).toList();
        return Stream.of(texts.stream().filter(field -> Naming.Hint.TITLE.isIn(field.column.words())),
            texts.stream().filter(field -> unique.contains(field) && !Naming.Hint.ID.isIn(field.column.words())
                && !Naming.Hint.CODE.isIn(field.column.words())),
            Stream.ofNullable(id), texts.stream()).flatMap(some -> some).findFirst();
    }

    private Map<String, Object> columns() {
        Map<String, Long> headers = all.stream()
            .collect(Collectors.groupingBy(field -> field.column.header(), Collectors.counting()));
        Map<String, Object> columns = new LinkedHashMap<>();
        for (SuggestedField field : all) {
            String header = field.column.header();
            boolean plain = !header.isBlank() && headers.get(header) == 1 && header.length() <= LONGEST_HEADER;
            columns.put(plain ? header : "@" + Columns.letter(field.column.index()),
                field.isLeftOut() ? null : field.name);
        }
        return columns;
    }

    private Map<String, Object> options(Map<String, Object> file) {
        Map<String, Object> options = new LinkedHashMap<>();
        Stream.of("format", "encoding", "locale", "dateFormat")
            .forEach(name -> options.put(name, reading.options().text(name)));
        options.put("sheet", ((List<?>) file.get("sheets")).size() > 1 ? file.get("sheet") : null);
        options.put("headerRow", file.get("headerRow"));
        options.put("empty", trial.emptyWords().isEmpty() ? null : trial.emptyWords());
        options.put("key", id == null ? null : id.name);
        options.put("skipInvalid", trial.hasTotals() ? true : null);
        options.values().removeIf(Objects::isNull);
        return options;
    }

    private Map<String, Object> describe(SuggestedField field) {
        Map<String, Object> description = new Columns.Column(field.column.index(), field.column.label(),
            field.isLeftOut() ? null : field.name, null, true).describe();
        description.put("unique", unique.contains(field));
        description.put("choices", field.isLeftOut() ? List.of() : field.choices());
        return description;
    }
}
