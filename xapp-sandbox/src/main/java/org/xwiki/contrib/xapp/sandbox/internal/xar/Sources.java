package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.SandboxException;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

/** Finds and parses the page XML in XARs, folders and single files, up to a total size. */
final class Sources {
    static final String LIMIT = "xapp.sandbox.loadBytes";
    private static final Logger LOGGER = LoggerFactory.getLogger(Sources.class);
    /** A XAR's descriptor and a Maven project's, which lie among pages. */
    private static final Set<String> NOT_PAGES = Set.of("package", "project");

    private final List<PageFile> files = new ArrayList<>();
    private final int limit;
    private long total;

    private Sources(int limit) {
        this.limit = limit;
    }

    static List<PageFile> read(List<Path> paths, int limit) {
        checkAny(paths);
        Sources sources = new Sources(limit);
        for (Path path : paths) {
            try {
                sources.add(path);
            } catch (IOException | UncheckedIOException e) {
                throw new SandboxException("Cannot load " + path + ": it cannot be read (" + e + ")", e);
            }
        }
        return sources.files;
    }

    /** Other files are skipped beside a source, but are no source by themselves. */
    static void checkAny(List<Path> paths) {
        if (!paths.isEmpty() && paths.stream().allMatch(Sources::isForeign)) {
            throw refusal(StringUtils.join(paths, ", "), "it is not a XAR, a folder or page XML");
        }
    }

    private static boolean isForeign(Path path) {
        try {
            return Files.isRegularFile(path) && !path.toString().matches("(?is).*\\.(xml|xar)") && !isZip(path);
        } catch (IOException e) {
            // Reading it will name the cause.
            return false;
        }
    }

    private void add(Path path) throws IOException {
        int before = files.size();
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!Files.exists(path)) {
            throw refusal(path, "there is no such file or folder");
        } else if (Files.isDirectory(path)) {
            addFolder(path);
        } else if (name.endsWith(".xml")) {
            addFile(path);
        } else if (!isForeign(path)) {
            addArchive(path);
        } else {
            // A shell's * also brings the README beside the folders.
            LOGGER.warn("Skipping [{}], which is not a XAR, a folder or page XML", path);
            return;
        }
        if (files.size() == before) {
            throw refusal(path, "it holds no page XML");
        }
        warnOfTwins(files.subList(before, files.size()));
    }

    /** A copied file whose reference was not changed would hide the original. A later source may do so. */
    private static void warnOfTwins(List<PageFile> source) {
        Map<Long, PageFile> byPage = new HashMap<>();
        for (PageFile file : source) {
            PageFile earlier = byPage.put(file.id(), file);
            if (earlier != null && !Arrays.equals(earlier.xml(), file.xml())) {
                LOGGER.warn("Skipping [{}], since [{}] has the same page, [{}]", earlier.origin(), file.origin(),
                    PageXml.reference(file.root()));
            }
        }
    }

    private static boolean isZip(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        }
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                if (isPage(folder.relativize(file).toString()) && !isBuilt(folder, file)) {
                    addFile(file);
                }
            }
        }
    }

    /** Maven's output holds reports, and stale copies of the pages. */
    private static boolean isBuilt(Path folder, Path file) {
        return Stream.iterate(file.getParent(), parent -> parent != null && !parent.equals(folder), Path::getParent)
            .anyMatch(parent -> parent.endsWith("target") && Files.exists(parent.resolveSibling("pom.xml")));
    }

    private void addFile(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            parse(file.toString(), bytes(file.toString(), in, Files.size(file)));
        }
    }

    private void addArchive(Path archive) {
        // With this charset any bytes are a name; names that are marked as UTF-8 are still read as that.
        try (ZipFile zip = new ZipFile(archive.toFile(), Charset.forName("IBM437"))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (isPage(entry.getName())) {
                    String origin = entry.getName() + " in " + archive;
                    byte[] xml = bytes(origin, zip.getInputStream(entry), entry.getSize());
                    CRC32 checksum = new CRC32();
                    checksum.update(xml);
                    if (checksum.getValue() != entry.getCrc()) {
                        throw refusal(origin, "it is damaged (wrong checksum)");
                    }
                    parse(origin, xml);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(archive, "it is not a whole ZIP archive (" + e.getMessage() + ")");
        }
    }

    /** Leaves out the folders of editors and the twin that macOS gives every file. */
    private static boolean isPage(String path) {
        String name = "/" + path.replace('\\', '/');
        return name.toLowerCase(Locale.ROOT).endsWith(".xml")
            && Stream.of("/._", "/.git/", "/.idea/", "/.mvn/").noneMatch(name::contains);
    }

    /** An archive may lie about a size, so the bytes are counted too. */
    private byte[] bytes(String origin, InputStream in, long declared) throws IOException {
        byte[] bytes = total + declared > limit ? null : in.readNBytes((int) (limit - total));
        if (bytes == null || in.read() >= 0) {
            throw refusal(origin, "one load may unpack to at most " + limit + " bytes (" + LIMIT + ")");
        }
        total += bytes.length;
        return bytes;
    }

    private void parse(String origin, byte[] xml) {
        Element root = PageFile.within(origin, () -> Element.parse(xml));
        if ("xwikidoc".equals(root.name())) {
            PageRef page = PageFile.within(origin, () -> PageXml.reference(root));
            files.add(new PageFile(origin, StoredPage.id(page.toString(), PageXml.language(root)), xml));
        } else if (!NOT_PAGES.contains(root.name())) {
            throw refusal(origin, "its root element is <" + root.name() + ">, where a page has <xwikidoc>");
        }
    }

    private static SandboxException refusal(Object origin, String cause) {
        return new SandboxException("Cannot load " + origin + ": " + cause);
    }
}
