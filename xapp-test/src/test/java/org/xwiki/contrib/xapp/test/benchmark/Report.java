package org.xwiki.contrib.xapp.test.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Kit;

/** The results, as Markdown tables on the console and in a file. */
final class Report {
    private final StringBuilder text = new StringBuilder();
    private final Path file;

    Report(Path file) {
        this.file = file;
    }

    void table(String title, String... columns) {
        write("\n### " + title + "\n\n");
        row((Object[]) columns);
        write("|---".repeat(columns.length) + "|\n");
    }

    void row(Object... cells) {
        write(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    static String time(double milliseconds) {
        return String.format(Locale.US, milliseconds < 100 ? "%.1f ms" : "%,.0f ms", milliseconds);
    }

    static String ratio(double ratio) {
        return String.format(Locale.US, ratio < 10 ? "%.2f" : "%.1f", ratio);
    }

    static String count(double count) {
        return String.format(Locale.US, "%,.0f", count);
    }

    private void write(String more) {
        System.out.print(more);
        text.append(more);
        Kit.io(() -> Files.writeString(Files.createDirectories(file.getParent()).resolve(file.getFileName()), text));
    }
}
