package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;
import org.xwiki.contrib.xapp.test.kit.XClass;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** One item, and one method, a call. */
record SingleCalls(Bench bench, Report report) {
    static final int WRITTEN = 40;
    private static final XClass METHOD = XClass.of("XApp.MethodClass", Field.string("app"), Field.string("name"),
        Field.staticList("kind", "read"), Field.string("result"), Field.staticList("language", "velocity|groovy"),
        Field.textArea("code"));

    void items() {
        String app = bench.app(Bench.SMALL);
        User user = bench.user();
        IntConsumer ours = entry -> user.get(app + "/items/E" + entry).ok();
        IntConsumer theirs = entry -> user.get(object("Bench", "E" + entry, Bench.TYPE), "media", "json").ok();
        report.table("Single items", "Call", "xapp", "Core REST", "Ratio");
        compare("Read, the page being in XWiki's cache", round -> ours.accept(1), round -> theirs.accept(2), 300);
        compare("Read, another page each time", round -> ours.accept(2 * round % Bench.SMALL),
            round -> theirs.accept((2 * round + 1) % Bench.SMALL), 300);

        App written = written();
        compare("Store one field",
            round -> user.put(written.item("E" + round % WRITTEN), Map.of("budget", round + 1)).ok(),
            round -> user.request("PUT", object(written.space(), "E" + (WRITTEN + round % WRITTEN), written.xclass()))
                .options("media", "json").header("Content-Type", "application/xml")
                .body("<object xmlns='http://www.xwiki.org'><property name='budget'><value>" + (round + 1)
                    + "</value></property></object>").send().ok(), 160);
    }

    /** Entries that are really saved, so that they have a history. */
    App written() {
        App written = bench.host().app("Written", Bench.TYPE.fields().toArray(Field[]::new));
        IntStream.range(0, 2 * WRITTEN).forEach(i -> written.entry("E" + i, Bench.VALUES));
        return written.load();
    }

    private String object(String space, String entry, XClass type) {
        return bench.host().url() + "/rest/wikis/xwiki"
            + Kit.path("spaces", space, "spaces", entry, "pages", "WebHome", "objects", type.name(), 0);
    }

    private void compare(String call, IntConsumer ours, IntConsumer theirs, int rounds) {
        Map<String, Double> times = new Race().with("ours", ours).with("theirs", theirs).run(3, rounds);
        report.row(call, Report.time(times.get("ours")), Report.time(times.get("theirs")),
            Report.ratio(times.get("ours") / times.get("theirs")));
    }

    void methods() {
        String app = bench.app(Bench.SMALL);
        report.table("Methods", "Method", "A call", "`getItem`, from the cache", "Ratio");
        for (String language : List.of("velocity", "groovy")) {
            bench.host().load(Page.at("Bench", "Code", language).hidden().object(METHOD, "app", Bench.TYPE.name(),
                "name", language + "One", "kind", "read", "result", "Number", "language", language, "code",
                language.equals("groovy") ? "1" : "#set ($result = 1)"));
            compare("Returns 1, in " + StringUtils.capitalize(language),
                round -> assertEquals("1", bench.user().get(app + "/methods/" + language + "One").text()),
                round -> bench.user().get(app + "/items/E1").ok(), 300);
        }
    }
}
