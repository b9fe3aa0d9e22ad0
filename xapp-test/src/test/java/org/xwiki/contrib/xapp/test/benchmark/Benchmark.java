package org.xwiki.contrib.xapp.test.benchmark;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Needs;

import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * Fills the XWiki at {@code -Dxapp.url} and times xapp beside its peers. {@code -Dxapp.sections} picks among the
 * sections. It fails on a wrong answer, never on a time.
 */
class Benchmark {
    @TestFactory
    Stream<DynamicTest> run() {
        Needs.xwiki();
        Bench bench = new Bench(Host.shared());
        Report report = new Report(Path.of("target", "benchmark.md"));
        Lists lists = new Lists(bench, report);
        Scale scale = new Scale(bench, report);
        SingleCalls single = new SingleCalls(bench, report);
        Transfers transfers = new Transfers(bench, report, lists);
        Rights rights = new Rights(bench, report);
        Map<String, Runnable> sections = new LinkedHashMap<>();
        // Before the sections that warm one of the two wikis, or add pages to it.
        sections.put("release1", new Release1(bench, report)::run);
        sections.put("lists", lists::run);
        sections.put("tables", new Tables(bench, report)::run);
        sections.put("scale", scale::run);
        sections.put("load", scale::underLoad);
        sections.put("index", new IndexedLists(bench, report)::run);
        sections.put("relations", new RelatedQueries(bench, report)::run);
        sections.put("rights", rights::run);
        sections.put("export", transfers::export);
        sections.put("methods", single::methods);
        sections.put("items", single::items);
        sections.put("constraints", new ConstrainedStores(bench, report)::run);
        sections.put("indexedStores", new IndexedStores(bench, report)::run);
        sections.put("changes", new Changes(bench, report)::run);
        sections.put("import", transfers::importRows);
        sections.put("spreadsheets", new Spreadsheets(bench, report)::run);
        sections.put("files", new LargeFiles(bench, report)::run);
        sections.put("trash", new Trashes(bench, report)::run);
        sections.put("updates", new Updates(bench, report)::run);
        sections.put("refusals", new Refusals(bench, report)::run);
        sections.put("overload", () -> new Overload(bench, report).run());
        String usual = sections.keySet().stream().filter(name -> !name.equals("release1") || Release1.URL != null)
            .collect(Collectors.joining(","));
        // Takes as long as all the others.
        sections.put("million", new Million(bench, report)::run);
        // Means something only as the first thing that a wiki does.
        sections.put("first", rights::first);
        List<String> chosen = List.of(System.getProperty("xapp.sections", usual).split(","));
        assertTrue(sections.keySet().containsAll(chosen), "The sections are " + sections.keySet());
        return chosen.stream().map(name -> DynamicTest.dynamicTest(name, sections.get(name)::run));
    }
}
