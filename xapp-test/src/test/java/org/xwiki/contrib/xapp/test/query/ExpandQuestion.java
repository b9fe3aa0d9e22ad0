package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** A few items with random relations expanded, and perhaps with labels. */
final class ExpandQuestion implements Question {
    private static final int LIMIT = 5;

    private final Selection selection;
    private final View view;
    private final List<List<RandomTerms.Relation>> paths = new ArrayList<>();
    private final boolean labels;
    private final List<String> expand;

    ExpandQuestion(Selection selection, RandomTerms terms, View view) {
        this.selection = selection;
        this.view = view;
        labels = terms.random().nextBoolean();
        while (paths.size() < 2) {
            List<RandomTerms.Relation> path = new ArrayList<>();
            Table table = selection.table();
            for (int steps = 1 + terms.random().nextInt(3); path.size() < steps;) {
                RandomTerms.Relation step = terms.relation(table, List.of());
                // ExpandTest has the field with no class, whose target may be of any app.
                if (step.target() != Table.PAGES) {
                    path.add(step);
                    table = step.target();
                    selection.note("expand", step.forms());
                }
            }
            paths.add(path);
            selection.note("expand", List.of("path of " + path.size(), labels ? "labels" : "no labels"));
        }
        expand = paths.stream().map(path -> path.stream().map(RandomTerms.Relation::text)
            .collect(Collectors.joining("."))).toList();
    }

    @Override
    public Response ask(User user) {
        return selection.get(user, "items", selection.with("expand", expand, "labels", labels, "limit", LIMIT));
    }

    /** The same options on one item. */
    Response ask(User user, Entry entry) {
        return user.get(selection.app().item(entry.id()), "expand", String.join(",", expand), "labels", labels);
    }

    @Override
    public void check(User reader) {
        List<Entry> expected = selection.matches().stream().limit(LIMIT).toList();
        List<JsonNode> items = ask(reader).ok().json().valueStream().toList();
        paths.forEach(path -> check(selection.table(), expected, items, path, "list"));
        if (!expected.isEmpty()) {
            List<JsonNode> one = List.of(ask(reader, expected.get(0)).ok().json());
            paths.forEach(path -> check(selection.table(), expected.subList(0, 1), one, path, "item"));
        }
    }

    private void check(Table table, List<Entry> expected, List<JsonNode> items, List<RandomTerms.Relation> path,
        String where) {
        assertEquals(expected.stream().map(View::place).toList(),
            items.stream().map(item -> item.at("/doc/reference").asText() + "^" + item.at("/doc/objectNumber"))
                .toList(), where);
        for (int i = 0; i < items.size(); i++) {
            Entry entry = expected.get(i);
            checkLabels(table, entry, items.get(i).required("doc"), where + " " + entry.id());
            if (!path.isEmpty()) {
                RandomTerms.Relation step = path.get(0);
                JsonNode found = items.get(i).required("expanded").required(step.text());
                assertEquals(step.reverse() || step.link().isMultiple(), found.isArray(), step.text());
                check(step.target(), step.reverse() ? step.items(view, entry).stream().limit(50).toList()
                    : view.targets(step.link(), entry), found.isObject() ? List.of(found)
                        : found.valueStream().toList(), path.subList(1, path.size()),
                    where + " " + entry.id() + " " + step.text());
            }
        }
    }

    private void checkLabels(Table table, Entry entry, JsonNode doc, String where) {
        assertEquals(labels, doc.has("labels"), where);
        if (labels && table != Table.USERS) {
            Map<String, Object> expected = new TreeMap<>();
            Stream.of("genre", "joined", "rows").forEach(name -> expected.put(name, view.label(null, entry.get(name))));
            Link.from(table).forEach(link -> expected.put(link.name(), view.label(link, entry.get(link.name()))));
            assertEquals(Kit.json(expected), doc.get("labels"), where);
        }
    }

    @Override
    public String toString() {
        return "list " + selection.with("expand", expand, "labels", labels);
    }
}
