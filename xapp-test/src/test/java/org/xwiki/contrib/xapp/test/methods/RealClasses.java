package org.xwiki.contrib.xapp.test.methods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.io;

/** The classes of the real applications. */
final class RealClasses {
    private RealClasses() {
    }

    static Set<String> load(Host host) throws IOException {
        Set<String> classes = new TreeSet<>();
        try (Stream<Path> folders = Files.list(Needs.sharedApps()).filter(Files::isDirectory)) {
            for (Path folder : folders.toList()) {
                host.load(folder);
                classes.addAll(classesIn(folder));
            }
        }
        assertTrue(classes.size() >= 15, classes::toString);
        return classes;
    }

    /** A page's own class is the one that comes before any object. */
    private static List<String> classesIn(Path folder) throws IOException {
        Pattern definition = Pattern.compile("<class>\\s*<name>([^<]+)</name>");
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".xml"))
                .map(file -> io(() -> Files.readString(file)).replaceAll("(?s)<object>.*?</object>", ""))
                .filter(xml -> xml.contains("<classType>"))
                .flatMap(xml -> definition.matcher(xml).results().limit(1).map(found -> found.group(1))).toList();
        }
    }
}
