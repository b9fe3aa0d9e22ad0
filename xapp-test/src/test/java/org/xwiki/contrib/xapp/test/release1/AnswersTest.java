package org.xwiki.contrib.xapp.test.release1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.xwiki.contrib.xapp.test.kit.Kit.json;

/** The REST API still gives the answers that 1.0 gave, on both hosts. */
class AnswersTest {
    @TestFactory
    Stream<DynamicTest> everyAnswerContainsThatOfTheFirstRelease(@TempDir Path folder) throws IOException {
        Host host = Host.shared();
        User editor = host.user("Editor");
        String space = Kit.unique("Toys");
        try (Stream<Path> pages = Files.list(Replay.RECORDS.resolve("pages"))) {
            for (Path page : pages.toList()) {
                Files.writeString(folder.resolve(page.getFileName()),
                    Files.readString(page).replace("Release1", space));
            }
        }
        host.load(folder);
        Replay replay =
            new Replay(host.url(), Map.of("guest", host.guest(), "editor", editor, "admin", host.superadmin()));
        return json(Files.readString(Replay.RECORDS.resolve("answers.json")).replace("Release1Editor", editor.name())
            .replace("Release1", space)).valueStream().map(exchange -> DynamicTest.dynamicTest(
                exchange.get("request").asText(), () -> replay.check(exchange)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'a': [1]}", "{'a': [1], 'b': null}", "{'a': [2], 'b': 0}", "{'a': ['1'], 'b': 0}",
        "{'a': [1, 1], 'b': 0}", "{'a': {}, 'b': 0}"})
    void theComparisonAllowsOnlyNewKeys(String changed) {
        String recorded = "{\"a\": [1], \"b\": \"{any}\"}";
        Replay.assertContains(json(recorded), json("{\"a\": [1], \"b\": 7, \"c\": 0}"), "body", "");
        assertThrows(AssertionError.class,
            () -> Replay.assertContains(json(recorded), json(changed.replace('\'', '"')), "body", ""));
    }
}
