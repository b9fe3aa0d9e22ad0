package org.xwiki.contrib.xapp.test.query;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

/** An export with labels shows what people see, and still imports back. */
class ExportWithLabelsTest {
    private static final String LIST =
        "low=Can wait|high=Urgent|top=Urgent|mid=low|first=second|second=first|up=Loud|down=LOUD|odd=Salt, fine";

    private static final List<String> KEYS =
        List.of("low", "high", "top", "mid", "first", "second", "up", "down", "odd");

    private static User editor;
    private static App app;

    @BeforeAll
    static void load() {
        Host host = Host.shared();
        editor = host.user("Editor");
        App makers = host.app("Makers", Field.string("name"), Field.string("code"));
        List<String> names = List.of("Alder Mill", "Twin", "Twin", "k0", "Hidden", "", "a|b", "TWIN");
        for (int i = 0; i < names.size(); i++) {
            Page page = makers.entry("m" + i, "name", names.get(i), "code", "k" + i);
            if (names.get(i).equals("Hidden")) {
                page.deny("view", editor);
            }
        }
        String type = makers.load().xclass().name();
        app = host.app("Labelled", Field.staticList("level", LIST), Field.staticList("tags", LIST).multiple(),
            Field.dbList("maker", type).with("valueField", "name"), Field.of("owner", "Users"),
            Field.dbList("coded", type).with("idField", "code").with("valueField", "name").multiple().relational());
        for (int i = 0; i < KEYS.size(); i++) {
            app.entry("e" + i, "level", KEYS.get(i), "tags", KEYS.subList(i, Math.min(i + 3, KEYS.size())), "maker",
                makers.space() + ".m" + i + ".WebHome", "coded", List.of("k" + i, "k" + (i + 1)), "owner",
                i % 2 == 0 ? editor.reference() : editor.name());
        }
        // Keys that no list offers, and that read like the labels of others.
        app.entry("stray", "level", "Can wait", "maker", "Alder Mill", "coded", List.of("Alder Mill"));
        app.entry("spelt", "maker", "xwiki:" + makers.space() + ".m0.WebHome");
        app.entry("void");
        app.load();
    }

    @Test
    void labelsStandInPlaceOfKeys() {
        App plain = app.host().app("Plain", Field.staticList("level", LIST), Field.staticList("tags", LIST).multiple(),
            app.xclass().fields().get(2));
        plain.entry("a", "level", "low", "tags", List.of("odd", "low"), "maker",
            editor.get(app.item("e0")).data().get("maker").asText());
        assertEquals(Kit.json("""
            {"@id": "a", "level": "Can wait", "tags": ["Salt, fine", "Can wait"], "maker": "Alder Mill"}"""),
            Kit.json(editor.get(plain.load().path("export"), "format", "jsonl", "labels", true).ok().text()));
        assertFalse(editor.get(app.path("export"), "labels", true).ok().text().contains("Hidden"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "jsonl"})
    void everyRowImportsBackUnchanged(String format) {
        JsonNode before = editor.get(app.path("items")).ok().json();
        byte[] file = editor.get(app.path("export"), "format", format, "labels", true).ok().bytes();
        String job = editor.post(app.path("import"), file).expect(202).header("Location");
        JsonNode status = editor.get(job).ok().json();
        while (status.get("state").asText().equals("running")) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            status = editor.get(job).ok().json();
        }
        assertEquals("done " + before.size(), status.get("state").asText() + " " + status.get("unchanged"),
            status + "\n" + editor.get(app.path("export"), "labels", true).text());
        assertEquals(before, editor.get(app.path("items")).json());
    }
}
