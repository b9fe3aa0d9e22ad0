package org.xwiki.contrib.xapp.test.web;

import java.time.LocalDate;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The explorer's Chart tab. */
@ExtendWith(Explorer.Leave.class)
class ExplorerChartTest {
    private static final String GROUPS = ".xapp-figures tbody th";

    private static final String VALUES = ".xapp-figures td";

    private final Host host = Host.shared();

    private final Explorer explorer = new Explorer(host.superadmin());

    @Test
    void chartsTheFilteredItemsByTheirLabels() {
        explorer.open(Workshop.create(host).load(), "tab=chart").sees(GROUPS, "Oak", Workshop.PINE_LABEL)
            .sees(VALUES, "2", "1").choose("#xapp-select", "Quantity: sum").sees(VALUES, "16", "7")
            .sees("figcaption", "Quantity: sum by Wood").check("chart");
        assertEquals("[\"bar\",[[16,7]]]", drawn());
        explorer.choose("#xapp-series", "Sold").sees(".xapp-figures thead th", "Wood", "Yes", "(empty)")
            .sees(VALUES, "4", "12", "0", "7").check("chart-series").checkOnPhone("chart");
        assertEquals("[\"bar\",[[4,0],[12,7]]]", drawn());

        explorer.find("#xapp-series").sendKeys(Keys.TAB);
        explorer.press(Keys.END).sees(VALUES, "16", "7").check("chart-pie");
        assertEquals("[\"pie\",[[16,7]]]", drawn());
        explorer.press(Keys.TAB, Keys.ENTER).sees(VALUES).press(Keys.ENTER);

        explorer.type("#xapp-query", "qty < 10", Keys.ENTER).sees(VALUES, "7", "4");
        explorer.choose("#xapp-groupBy", "Maker").sees(GROUPS, "(empty)", "North <b>mill</b>");
        explorer.type("#xapp-query", "qty > 99", Keys.ENTER).sees(".xapp-empty", "No item to chart.");
    }

    @Test
    void showsEveryGroupAndRoundsNoSmallValueToZero() {
        App app = host.app("Doses", Field.date("taken").label("Taken"), Field.number("grams", "double").label("Grams"));
        for (int month = 0; month < 64; month++) {
            app.entry("d" + month, "taken", LocalDate.of(2020, 1, 15).plusMonths(month) + " 12:00:00.0",
                "grams", month == 0 ? -0.0004 : 0.0012345);
        }
        explorer.open(app.load(), "tab=chart&groupBy=taken:month&select=sum(grams)&type=line")
            .sees(".xapp-figures tbody tr:first-child td", "-0.0004").check("chart-line");
        assertEquals("[64,\"2025-04\",0.0012345]", explorer.browser.run("const {labels, datasets} ="
            + "Chart.getChart(document.querySelector('.xapp-canvas canvas')).data;"
            + "return [labels.length, labels.at(-1), datasets[0].data.at(-1)]").toString());

        explorer.choose("#xapp-groupBy", "Taken: year").choose("#xapp-select", "Grams: average")
            .sees(VALUES, "0.0011", "0.00123", "0.00123", "0.00123", "0.00123", "0.00123");
        explorer.choose("#xapp-select", "Grams: lowest").choose("#xapp-type", "A pie");
        assertTrue(explorer.find("[role=alert]").getText().contains("A pie cannot show values below zero"));
    }

    @Test
    void aPeriodWithNoItemIsShownAsSuch() {
        App app = host.app("Visits", Field.date("on").label("On"));
        app.entry("a", "on", "2020-12-22 12:00:00.0");
        app.entry("b", "on", "2021-01-05 12:00:00.0");
        app.entry("c");
        explorer.open(app.load(), "tab=chart&groupBy=on:week")
            .sees(GROUPS, "2020-W52", "2020-W53", "2021-W01", "(empty)").sees(VALUES, "1", "0", "1", "1")
            .choose("#xapp-groupBy", "On: quarter").sees(GROUPS, "2020-Q4", "2021-Q1", "(empty)")
            .choose("#xapp-groupBy", "On: day").sees(".xapp-figures tr:nth-child(11) th", "2021-01-01");
    }

    /** The type and the values on the canvas. */
    private String drawn() {
        return explorer.browser.run(
            "const {config, data} = Chart.getChart(document.querySelector('.xapp-canvas canvas'));"
            + "return [config.type, data.datasets.map(set => set.data)]").toString();
    }
}
