package org.xwiki.contrib.xapp.test.http;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** What links and entity tags do with the options that reach into other pages. */
class QueryOptionsTest {
    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    private final App makers = host.app("Makers", Field.string("name"));

    private final App app = host.app("Tools", Field.string("name"),
        Field.dbList("maker", makers.xclass().name()).with("valueField", "name"));

    QueryOptionsTest() {
        String ada = makers.entry("ada", "name", "Ada").reference();
        makers.load();
        Map.of("a", "Écluse 10", "b", "écluse 2", "c", "Bucket")
            .forEach((id, name) -> app.entry(id, "name", name, "maker", ada));
        app.load();
    }

    @Test
    void theNextLinkKeepsThem() {
        String reverse = "maker@" + app.id();
        Map<String, Object> options = map("search", "ecluse", "ignoreAccents", true, "labels", true, "limit", 1,
            "under", "@" + app.space() + ".WebHome", "expand", List.of("maker." + reverse),
            "order", List.of("maker.name desc", "name:natural"), "rendered", host.isXWiki() ? List.of("name") : null,
            "query", map("maker", map("some", map("name", "Ada")), "doc.date", map("lt", map("expr", "@now + 1 day"))));
        Response first = admin.post(app.path("query"), options);
        Response second = admin.get(first.next());

        assertEquals(List.of(List.of("b"), List.of("a")), List.of(first.ids(), second.ids()));
        assertNull(second.next());
        assertEquals(json(map("maker", "Ada")), second.json().at("/0/doc/labels"));
        assertEquals(3, second.json().at("/0/expanded/maker/expanded/" + reverse).size());
        assertEquals(host.isXWiki(), second.json().at("/0/doc/rendered").has("name"));
    }

    @Test
    void anItemsTagDoesNotVouchForItsLabels() {
        String tag = admin.get(app.item("a"), "labels", true).ok().header("ETag");
        admin.patch(makers.item("ada"), map("name", "Grace")).ok();

        assertEquals("Grace", admin.request("GET", app.item("a")).options("labels", true).header("If-None-Match", tag)
            .send().ok().json().at("/doc/labels/maker").asText());
        admin.request("GET", app.item("a")).header("If-None-Match", tag).send().expect(304);
    }
}
