package org.xwiki.contrib.xapp.test.index;

import java.util.ArrayList;
import java.util.List;

import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Indexes;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** An inventory, and questions that between them read every column of its index. */
final class Stock {
    private static final List<String> NAMES = List.of("Étau 10", "etau 9", "Saw", "saw", "", "Ölkanne", "100%_");

    private static final List<String> ORDERS = List.of("name", "name desc", "name:natural", "name:natural desc", "qty",
        "qty desc", "notes desc", "doc.title", "doc.date desc", "kind desc, name:natural");

    private Stock() {
    }

    static App app(Host host, int entries) {
        App app = host.app("Stock", Field.string("name"), Field.number("qty"), Field.textArea("notes"),
            Field.staticList("kind", "tool|part"), Field.staticList("tags", "a|b|c").multiple().relational());
        for (int i = 0; i < entries; i++) {
            entry(app, "e" + i, i);
        }
        return app.load();
    }

    static Page entry(App app, String id, int n) {
        return app.entry(id, "name", NAMES.get(n % NAMES.size()), "qty", n % 5 == 0 ? null : n % 11, "notes",
            "Note " + n % 13, "kind", n % 2 == 0 ? "tool" : "part", "tags", List.of("c", "a").subList(0, n % 3))
            .title("Title " + n % 17);
    }

    static List<String> answers(App app, User user) {
        List<Response> answers = new ArrayList<>();
        String items = app.path("items");
        answers.add(user.get(items, "limit", 1000, "total", true));
        ORDERS.forEach(order -> answers.add(user.get(items, "order", order, "limit", 7, "offset", 2)));
        answers.add(user.get(items, "search", "note 1", "total", true));
        answers.add(user.get(items, "search", "ETAU title", "ignoreAccents", true, "total", true));
        answers.add(user.get(items, "query", "name startsWith 'ol' or qty > 9", "ignoreAccents", true, "total", true));
        answers.add(user.get(app.path("aggregate"), "groupBy", "kind,name", "select", "count,sum(qty)"));
        return answers.stream()
            .map(answer -> answer.ok().text() + answer.header("X-Total-Count") + answer.header("X-Next-Cursor"))
            .toList();
    }

    /** Checks that the index is ready, and that deleting it changes no answer. */
    static void assertIndexEqualsPages(App app, User admin, User reader) {
        Indexes.await(admin, app.path("index"));
        List<String> indexed = answers(app, reader);
        Indexes.await(admin, app.path("index"));
        admin.delete(app.path("index")).ok();
        assertEquals(answers(app, reader), indexed);
    }
}
