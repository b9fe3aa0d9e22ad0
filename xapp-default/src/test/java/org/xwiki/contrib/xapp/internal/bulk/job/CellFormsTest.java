package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.Arrays;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.xwiki.contrib.xapp.internal.bulk.job.Sample.read;
import static org.xwiki.contrib.xapp.internal.bulk.job.Sample.time;

/** Numbers, dates, booleans and lists as people write them. */
class CellFormsTest {
    private static Sample.Read cell(String field, String text, Object... options) {
        return read("name," + field + "\na,\"" + text.replace("\"", "\"\"") + "\"", options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        1234.5       | 1234.5
        1234,5       | 1234.5
        1,234.5      | 1234.5
        1.234,50     | 1234.5
        1 234,5      | 1234.5
        1\u202F234,5 | 1234.5
        1’234.5      | 1234.5
        1.234.567    | 1234567
        12,34,567.5  | 1234567.5
        0,125        | 0.125
        1.234        | 1.234
        ,5           | 0.5
        +7           | 7
        −7.5         | -7.5
        (7.50)       | -7.5
        7.5-         | -7.5
        12,-         | 12
        1.234,-- €   | 1234
        -12.–        | -12
        1,5E+3       | 1500
        -$1,200.50   | -1200.5
        12,50 €      | 12.5
        １２          | 12
        15%          | 0.15
        -2,5 %       | -0.025
        (15%)        | -0.15
        CHF 12.50    | 12.5
        1.200,50 EUR | 1200.5
        R$ 7         | 7
        0.10000000000000001 | 0.1
        """)
    void numbers(String text, double expected) {
        assertEquals(List.of(expected), cell("price", text).column("price"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "N/A", "-", "12%%", "5% €", "top 10", "ABC 12", "1,23,4", "1.2.3", "12 kg",
        "1 2", "NaN", "$", "--1", "1e", "1200¹"})
    void whatIsNoNumberIsRefused(String text) {
        cell("price", text).refused("field=price", "Expected a number");
    }

    @Test
    void digitsThatNoDoubleHasAreRefused() {
        cell("price", "0.12345678901234567890").refused("code=precision");
        assertEquals(List.of(0.1), read("{\"price\": 0.10000000000000001}").column("price"));
    }

    @Test
    void theWordsOfTheOptionEmptyAreNoValueOutsideText() {
        String file = "name,price,dueDate,ok,kind,tags\nNA,NA, n/a,na,NA,a\n";
        cell("price", "NA").refused("Expected a number", "option empty");
        assertEquals("[{name=NA, price=null, dueDate=null, ok=null, kind=, tags=[]}]",
            read(file, "empty", "NA,N/A,a").rows().toString());
        assertEquals(List.of("a"), cell("kind", "a", "empty", List.of("a")).column("kind"));
    }

    @Test
    void anAmbiguousNumberStopsUntilSomethingSettlesIt() {
        cell("price", "1,234").refused("ambiguous", "1234 or 1.234", "option locale");
        read("name;price\na;1.234").refused("ambiguous");
        read("name;price\na;1,234\nb;1.5\nc;1,5").refused("ambiguous");
        assertEquals(List.of(1.234), cell("price", "1,234", "locale", "de_DE").column("price"));
        assertEquals(List.of(1234.0), cell("price", "1,234", "locale", "en").column("price"));
        assertEquals(List.of(1.234, 2.5), read("name;price\na;1,234\nb;2,5").column("price"));
        assertEquals(List.of(1234.0, 2.5), read("name;price\na;1,234\nb;2.5").column("price"));
        assertEquals(List.of(1.234), read("qty;price\n1.000.000;1,234").column("price"));
    }

    @Test
    void aLocaleThatTheColumnContradictsSettlesNothing() {
        read("name,price\na,2.5\nb,1.234", "locale", "de").refused("row=3", "ambiguous", "other values");
        assertEquals(List.of(2.5, 1234.0), read("name;price\na;2,5\nb;1.234", "locale", "de").column("price"));
    }

    @Test
    void aWholeNumberKeepsEveryDigitOrIsRefused() {
        assertEquals(List.of(1234L), cell("qty", "1,234").column("qty"));
        assertEquals(List.of(1234L), read("name;qty\na;1.234").column("qty"));
        assertEquals(List.of(9007199254740993L), cell("qty", "9,007,199,254,740,993").column("qty"));
        cell("qty", "1.000").refused("ambiguous");
        cell("qty", "4,7").refused("whole number");
        cell("qty", "9.0072E+15").refused("dropped the last digits");
        assertEquals(2, read("name,price\na,$1\nb,€1").errors().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2026-03-04                   | 2026-03-04T00:00
        2026-03-04 15:06:07.089      | 2026-03-04T15:06:07.089
        2026-03-04T14:06:00Z         | 2026-03-04T15:06
        2026-03-04T19:36:00+0530     | 2026-03-04T15:06
        2026-03-04 09:06 -05:00      | 2026-03-04T15:06
        2026/3/4 3:06 PM             | 2026-03-04T15:06
        2026年3月4日                  | 2026-03-04T00:00
        20260304                     | 2026-03-04T00:00
        20260304150607               | 2026-03-04T15:06:07
        46085                        | 2026-03-04T00:00
        46085.629167                 | 2026-03-04T15:06
        1772633160000                | 2026-03-04T15:06
        04/03/2026 15:06:07          | 2026-03-04T15:06:07
        4.3.2026                     | 2026-03-04T00:00
        25/03/2026                   | 2026-03-25T00:00
        3/25/26 12:30 am             | 2026-03-25T00:30
        04-04-2026                   | 2026-04-04T00:00
        4 March 2026                 | 2026-03-04T00:00
        Wednesday, March 4th, 2026   | 2026-03-04T00:00
        04-MAR-26                    | 2026-03-04T00:00
        Sept. 4, 1979                | 1979-09-04T00:00
        Wed Mar 04 14:06:00 UTC 2026 | 2026-03-04T15:06
        1er février 2026             | 2026-02-01T00:00
        4. März 1850                 | 1850-03-04T00:00
        """)
    void dates(String text, String expected) {
        assertEquals(List.of(time(expected)), cell("dueDate", text).column("dueDate"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-02-31", "31/02/2026", "31 February 2026", "2026", "March 2026", "1772633160", "soon",
        "2026-03-29 02:30", "4 March 2026 25:00", "4 March 2026 10:00 PST"})
    void whatIsNoSingleMomentIsRefused(String text) {
        cell("dueDate", text).refused("field=dueDate", "code=type");
    }

    @Test
    void anAmbiguousDateStopsUntilSomethingSettlesIt() {
        long april = time("2026-04-03T00:00");
        long march = time("2026-03-04T00:00");
        cell("dueDate", "03/04/2026").refused("ambiguous", "2026-04-03 or 2026-03-04", "dateFormat", "locale");
        cell("dueDate", "3/4/2026 15:06:07").refused("ambiguous");
        read("dueDate\n03/04/2026\n25/04/2026\n04/25/2026").refused("ambiguous");
        assertEquals(april, read("dueDate\n03/04/2026\n25/04/2026").column("dueDate").get(0));
        assertEquals(march, read("dueDate\n03/04/2026 00:00:00\n04/25/2026").column("dueDate").get(0));
        assertEquals(List.of(march), cell("dueDate", "03/04/2026", "locale", "en-US").column("dueDate"));
        assertEquals(List.of(april), cell("dueDate", "03/04/2026", "locale", "en-GB").column("dueDate"));
        assertEquals(List.of(march), cell("dueDate", "3/4/26", "dateFormat", "MM/dd/yyyy").column("dueDate"));
        assertEquals(List.of(april), cell("dueDate", "03042026", "dateFormat", "ddMMyyyy").column("dueDate"));
        assertEquals(List.of(march), cell("dueDate", "4 марта 2026", "locale", "ru").column("dueDate"));
        cell("dueDate", "25/04/2026", "locale", "en-US").refused("code=type");
    }

    @Test
    void aFormatThatStartsWithAShortYearIsFollowed() {
        assertEquals(List.of(time("2026-03-04T00:00"), time("2012-12-25T00:00")),
            read("seen\n26/03/04\n12/12/25").column("seen"));
        List<Long> morning = List.of(time("2026-03-04T10:00"));
        assertEquals(morning, cell("seen", "26/03/04 10:00").column("seen"));
        assertEquals(morning, cell("dueDate", "26/03/04 10:00", "dateFormat", "yy/MM/dd").column("dueDate"));
        assertEquals(morning, cell("dueDate", "26/03/04 10:00", "locale", "ja").column("dueDate"));
    }

    @Test
    void secondsAreNotTakenForMilliseconds() {
        read("{\"dueDate\": 1772633160}").refused("looks like seconds");
        read("{\"dueDate\": 296438400}{\"dueDate\": 1478822400}{\"dueDate\": 0}").refused("looks like seconds");
        assertEquals(List.of(1772633160L, 296438400000L),
            read("{\"dueDate\": 1772633160}{\"dueDate\": 296438400000}").column("dueDate"));
        assertEquals(List.of(54_000_001L), read("{\"dueDate\": 54000001}").column("dueDate"));
    }

    @Test
    void twelveDigitsCanBeADateOrMilliseconds() {
        cell("dueDate", "202603041506").refused("ambiguous", "yyyyMMddHHmm");
        assertEquals(List.of(time("2026-03-04T15:06")),
            cell("dueDate", "202603041506", "dateFormat", "yyyyMMddHHmm").column("dueDate"));
        assertEquals(List.of(296438400000L), cell("dueDate", "296438400000").column("dueDate"));
        assertEquals(List.of(191203200000L, 296438400000L),
            read("dueDate\n191203200000\n296438400000").column("dueDate"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dd/mm/yyyy", "mm/yyyy", "yyyy-mm-dd HH:mm", "dd/MM/yyyy HH:MM", "dd/MM/yyyy HH:mm:SS",
        "dd/MM/yyyy 'at' DD"})
    void aDateFormatWithALetterInTheWrongCaseIsRefused(String format) {
        XAppException refusal =
            assertThrows(XAppException.class, () -> cell("dueDate", "25/03/2026", "dateFormat", format));
        assertEquals(ErrorCode.BAD_REQUEST, refusal.getCode());
    }

    @Test
    void twelveIsNoonInAFormatWithoutAmOrPm() {
        assertEquals(List.of(time("2026-03-04T12:30")),
            cell("dueDate", "04/03/2026 12:30", "dateFormat", "dd/MM/yyyy hh:mm").column("dueDate"));
        assertEquals(List.of(time("2026-03-04T12:30")),
            cell("dueDate", "04/03/2026 at 12h30", "dateFormat", "dd/MM/yyyy 'at' hh'h'mm").column("dueDate"));
        assertEquals(List.of(time("2026-03-04T00:30")),
            cell("dueDate", "04/03/2026 12:30 AM", "dateFormat", "dd/MM/yyyy hh:mm a").column("dueDate"));
    }

    @Test
    void booleans() {
        assertEquals(Arrays.asList(true, false, true, false, true, false, true, false, null),
            read("ok,name\nYes\nno\nTRUE\nFalse\n1\n0\nWAHR\nFAUX\n,a").column("ok"));
        cell("ok", "maybe").refused("yes or no");
    }

    @Test
    void aListTakesKeysOrLabels() {
        assertEquals(List.of("sf", "sf", "sf", "a", "other"),
            read("kind\nsf\nSF\n\" science  FICTION\"\na\nother").column("kind"));
        cell("kind", "Twin").refused("several values", "a, b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"art|salt, fine|oak", "Art; Salt, fine; Oak tree", "art, salt, fine,oak",
        "art\r\nsalt, fine\r\noak\r\n", "[\"art\", \"salt, fine\", \"Oak tree\"]"})
    void severalValues(String text) {
        assertEquals(List.of(List.of("art", "salt, fine", "oak")), cell("tags", text).column("tags"));
    }

    @Test
    void aMaskedAddressIsNotStored() {
        cell("mail", "a...@example.org").refused("masked");
    }
}
