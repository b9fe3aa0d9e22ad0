package org.xwiki.contrib.xapp.internal.field;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.TimeZone;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

/** Dates that depend on a time zone or on the database. */
class TimestampFieldTest {
    private static Field field(int precision) {
        return Fields.of(new PropertyDef("due", "Date", Storage.DATE, Map.of()),
            new FieldContext(ZoneId.of("Europe/Paris"), Database.Kind.POSTGRESQL, 768, precision));
    }

    @ParameterizedTest
    @CsvSource({"2026-07-01, 2026-06-30T22:00:00Z", "2026-01-01 12:30, 2026-01-01T11:30:00Z",
        "2026-01-01T12:30:00+0530, 2026-01-01T07:00:00Z", "2026-01-01T12:30-08:00, 2026-01-01T20:30:00Z"})
    void noOffsetMeansTheWikisZone(String text, Instant expected) {
        assertEquals(expected.toEpochMilli(), field(1).convert(text));
    }

    @Test
    void aTimeThatTheClocksSkipIsRefused() {
        assertThrows(InvalidValue.class, () -> field(1).convert("2026-03-29T02:30"));
    }

    @Test
    void aColumnWithoutFractionsKeepsTheSecond() {
        assertEquals(-2000L, field(1000).convert(-1001L));
    }

    @Test
    void theHourThatTheServersZoneCannotNameIsRefused() {
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Paris"));
        try {
            field(1).validate(Instant.parse("2026-10-25T01:30:00Z").toEpochMilli(), null);
            assertEquals("precision", assertThrows(InvalidValue.class,
                () -> field(1).validate(Instant.parse("2026-10-25T00:30:00Z").toEpochMilli(), null)).code());
        } finally {
            TimeZone.setDefault(zone);
        }
    }
}
