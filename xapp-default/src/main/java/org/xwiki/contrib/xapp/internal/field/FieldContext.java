package org.xwiki.contrib.xapp.internal.field;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;

import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * What a wiki and its database can hold exactly.
 *
 * @param datePrecision in milliseconds
 */
public record FieldContext(ZoneId zone, Database.Kind database, int stringLength, int datePrecision) {
    private static final int DECLARED_TEXT_LENGTH = 60_000;

    private static final int DECLARED_CONTENT_LENGTH = 200_000;

    /** What a row of a PostgreSQL index leaves for its text. */
    private static final int INDEXED_BYTES = 2_692;

    public static FieldContext of(Wiki wiki, Database database) {
        return new FieldContext(wiki.timeZone(), database.kind(), database.stringLength(), database.datePrecision());
    }

    /** The zone by its IANA name, or as an offset: only Java knows names such as {@code GMT+09:00}. */
    public String zoneName() {
        return ZoneId.getAvailableZoneIds().contains(zone.getId()) ? zone.getId()
            : zone.normalized().getId().replaceFirst("^Z$", "UTC");
    }

    /** The limit of a large text, or 0: the other databases ignore the length that XWiki declares. */
    int textLength(boolean pageContent) {
        if (database != Database.Kind.HSQLDB) {
            return 0;
        }
        return pageContent ? DECLARED_CONTENT_LENGTH : DECLARED_TEXT_LENGTH;
    }

    /** Refuses text that the database or the XML of the page's history cannot hold; a limit of 0 is none. */
    public void checkText(String text, int maxLength) {
        text.codePoints().filter(c -> c == 0 || c == 0xFFFE || c == 0xFFFF || c >= 0xD800 && c <= 0xDFFF).findFirst()
            .ifPresent(c -> {
                throw new InvalidValue("character", String.format("The character U+%04X cannot be stored", c));
            });
        int length = database == Database.Kind.HSQLDB ? text.length() : text.codePointCount(0, text.length());
        if (maxLength > 0 && length > maxLength) {
            throw new InvalidValue("length", "At most " + maxLength + " characters fit, got " + length);
        }
        // XWiki indexes every column of this length, and that many emoji are more than an index takes.
        if (database == Database.Kind.POSTGRESQL && maxLength == stringLength) {
            int bytes = text.getBytes(StandardCharsets.UTF_8).length;
            if (bytes > INDEXED_BYTES) {
                throw new InvalidValue("length", "At most " + INDEXED_BYTES + " bytes of UTF-8 fit, got " + bytes);
            }
        }
    }
}
