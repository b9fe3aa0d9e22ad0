package org.xwiki.contrib.xapp.test.benchmark;

import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.test.kit.Kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The first page of an app's trash, in a wiki with no other deleted page and in one with 10,000. */
record Trashes(Bench bench, Report report) {
    private static final Fill ALONE = Fill.plain("xapptrashalone", 1);

    private static final Fill CROWDED = Fill.plain("xapptrashcrowded", 1);

    /** Deleted later than the app's own, and by the same user, so that only their names tell them apart. */
    private static final String OTHERS = """
        insert into xwikirecyclebin (xdd_id, xdd_fullname, xdd_language, xdd_date, xdd_deleter, xdd_batch_id)
          select 1000000 + n, 'Other' || n % 10 || '.E' || n || '.WebHome', '', now(), 'xwiki:XWiki.BenchUser',
            md5('' || n)
          from generate_series(1, 10000) n;
        analyze xwikirecyclebin""";

    void run() {
        try {
            Race race = new Race();
            for (Fill fill : List.of(ALONE, CROWDED)) {
                String app = bench.app(fill);
                for (int i = 0; i < 60; i++) {
                    bench.user().put(app + "/items/gone" + i, Kit.map(Bench.VALUES)).ok();
                    bench.user().delete(app + "/items/gone" + i).ok();
                }
                race.with(fill.wiki(), round -> assertEquals(50, bench.user().get(app + "/trash").ids().size()));
            }
            bench.sql(CROWDED.wiki(), OTHERS);
            report.table("The first page of the trash", "Request", "No other deleted page", "10,000 others", "Ratio");
            row("The first, which reads the 50 pages", race.runCold(1));
            row("Later ones", race.run(3, 60));
        } finally {
            List.of(ALONE, CROWDED).forEach(bench::drop);
        }
    }

    private void row(String request, Map<String, Double> times) {
        report.row(request, Report.time(times.get(ALONE.wiki())), Report.time(times.get(CROWDED.wiki())),
            Report.ratio(times.get(CROWDED.wiki()) / times.get(ALONE.wiki())));
    }
}
