package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** A list in a random order, read from an offset and then by cursor. */
final class ListQuestion implements Question {
    private final Selection selection;
    private final List<String> order = new ArrayList<>();
    private final List<Entry> sorted;
    private final int limit;
    private final int offset;

    ListQuestion(Selection selection, RandomTerms terms, View view) {
        this.selection = selection;
        Random random = terms.random();
        Comparator<Entry> comparator = (one, other) -> 0;
        for (int keys = pick(random, List.of(0, 1, 1, 2, 2)), steps = 0; order.size() < keys;) {
            int left = Selection.STEPS - steps;
            Term term = terms.term(selection.table(), each -> each.kind() != Kind.MULTIPLE && each.steps() <= left);
            boolean descending = random.nextBoolean();
            steps += term.steps();
            order.add(term.text() + (descending ? " desc" : ""));
            comparator = comparator.thenComparing(by(entry -> term.of(view, entry), descending));
            selection.note("order", term.forms());
        }
        // The matches are by page already, which settles ties.
        sorted = selection.matches().stream().sorted(comparator).toList();
        limit = 1 + sorted.size() / 3 + random.nextInt(2);
        offset = random.nextBoolean() ? 0 : random.nextInt(sorted.size() + 2);
    }

    /** Empty values come last in both directions. */
    static <T> Comparator<T> by(Function<T, Object> key, boolean descending) {
        Comparator<Object> values = Entry::compare;
        return Comparator.comparing(key.andThen(Entry::orNull),
            Comparator.nullsLast(descending ? values.reversed() : values));
    }

    List<String> order() {
        return order;
    }

    List<Entry> sorted() {
        return sorted;
    }

    @Override
    public Response ask(User user) {
        return page(user, "offset", offset, "total", true);
    }

    private Response page(User user, Object... more) {
        Map<String, Object> options = selection.with("order", order, "limit", limit, "properties", "qty");
        options.putAll(Kit.map(more));
        return user.post(selection.app().path("query"), options);
    }

    @Override
    public void check(User reader) {
        Response page = ask(reader).ok();
        assertEquals("" + sorted.size(), page.header("X-Total-Count"), "the total");
        for (int start = offset; true; start += limit) {
            String where = "from " + start + (start == offset ? "" : " by cursor");
            assertEquals(sorted.stream().skip(start).limit(limit).map(Entry::id).toList(), page.ids(), where);
            String cursor = page.header("X-Next-Cursor");
            assertEquals(start + limit < sorted.size(), cursor != null, "a cursor " + where);
            if (cursor == null) {
                return;
            }
            page = page(reader, "after", cursor);
        }
    }

    @Override
    public String toString() {
        return "list " + selection.with("order", order, "limit", limit, "offset", offset);
    }
}
