package org.xwiki.contrib.xapp.test.docs;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.kit.Kit.io;

/**
 * A fenced block of code in a Markdown file.
 *
 * @param settings from a comment such as {@code <!-- example: page=Movies.WebHome -->} on the line before
 * @param html the {@code html} block before it, which a script works on; or empty
 * @param expected the lines of the {@code text} block after it, each of which must be in its output, in order
 */
record Example(String place, String language, String source, Map<String, String> settings, String html,
    List<String> expected) {
    private static final Pattern FENCE =
        Pattern.compile("(?ms)^(?:<!-- example: ([^\\n]*) -->\\n)?```(\\w*)\\n(.*?)^```$");

    static List<Example> allIn(String file) {
        String text = io(() -> Files.readString(Needs.projectRoot().resolve(file)));
        List<Example> examples = new ArrayList<>();
        String html = "";
        Matcher block = FENCE.matcher(text);
        while (block.find()) {
            switch (block.group(2)) {
                case "text" -> block.group(3).lines().forEach(examples.get(examples.size() - 1).expected()::add);
                case "html" -> html = block.group(3);
                default -> {
                    String place = file + ":" + text.substring(0, block.start(3)).lines().count();
                    examples.add(new Example(place, block.group(2), block.group(3), settings(block.group(1)), html,
                        new ArrayList<>()));
                    html = "";
                }
            }
        }
        assertEquals(text.lines().filter(line -> line.strip().startsWith("```")).count(),
            2 * FENCE.matcher(text).results().count(), file + " has a fence that is not read");
        return examples;
    }

    private static Map<String, String> settings(String comment) {
        return Stream.of(Objects.toString(comment, "").split(" ")).map(each -> each.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[pair.length - 1]));
    }

    /** The source without the macro that a wiki page needs around it. */
    String script() {
        return source.replaceAll("(?m)^\\{\\{/?" + language + "\\b.*\\n", "");
    }

    String page() {
        return settings.getOrDefault("page", "Movies.WebHome");
    }
}
