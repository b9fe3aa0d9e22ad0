package org.xwiki.contrib.xapp.test.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** An export of random columns in a random order. */
final class ExportQuestion implements Question {
    private final Selection selection;
    private final View view;
    private final List<Entry> sorted;
    private final Map<String, Term> columns = new LinkedHashMap<>();
    private final Map<String, Object> options;

    ExportQuestion(Selection selection, RandomTerms terms, View view) {
        this.selection = selection;
        this.view = view;
        ListQuestion list = new ListQuestion(selection, terms, view);
        sorted = list.sorted();
        while (columns.size() < 3) {
            Term term = terms.term(selection.table(),
                each -> !each.suffix().equals("natural") && !each.last().equals("count"));
            columns.put(term.text(), term);
            selection.note("export", term.forms());
        }
        options = selection.with("format", "jsonl", "order", list.order(), "properties", List.copyOf(columns.keySet()));
    }

    @Override
    public Response ask(User user) {
        return selection.get(user, "export", options);
    }

    @Override
    public void check(User reader) {
        List<JsonNode> rows = ask(reader).ok().text().lines().map(Kit::json).toList();
        assertEquals(sorted.stream().map(Entry::id).toList(),
            rows.stream().map(row -> row.required("@id").asText()).toList());
        for (int i = 0; i < rows.size(); i++) {
            for (Term column : columns.values()) {
                assertEquals(Entry.orNull(column.of(view, sorted.get(i))),
                    Entry.orNull(Entry.plain(rows.get(i).required(column.text()))), column.text() + " " + rows.get(i));
            }
        }
    }

    @Override
    public String toString() {
        return "export " + options;
    }
}
