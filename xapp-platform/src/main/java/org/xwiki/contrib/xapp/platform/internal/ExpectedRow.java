package org.xwiki.contrib.xapp.platform.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;

import org.apache.commons.lang3.StringUtils;

import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;

/**
 * What the database must still hold for a change to a page to be safe. Versions start again when a page is deleted and
 * made anew, hence the date. XWiki keeps that in seconds, hence the random GUID of one of the page's objects.
 *
 * @param object null if the page has none
 */
record ExpectedRow(long id, String version, Date date, BaseObject object) {
    static ExpectedRow of(XWikiDocument loaded) {
        return new ExpectedRow(loaded.getId(), loaded.getVersion(), loaded.getDate(),
            loaded.getXObjects().values().stream().flatMap(List::stream).filter(Objects::nonNull).findFirst()
                .orElse(null));
    }

    /**
     * Locks the page's row until the transaction ends, and tells whether it is the expected one.
     *
     * @param zone the one that Hibernate writes dates in; null for the JVM's
     */
    boolean lock(Connection connection, TimeZone zone) throws SQLException {
        Calendar calendar = new GregorianCalendar(Objects.requireNonNullElseGet(zone, TimeZone::getDefault));
        try (PreparedStatement select =
            connection.prepareStatement("select XWD_VERSION, XWD_DATE from xwikidoc where XWD_ID = ? for update")) {
            select.setLong(1, id);
            try (ResultSet row = select.executeQuery()) {
                return row.next() && version.equals(row.getString(1))
                    && date.getTime() / 1000 == row.getTimestamp(2, calendar).getTime() / 1000
                    && hasObject(connection);
            }
        }
    }

    private boolean hasObject(Connection connection) throws SQLException {
        if (object == null) {
            return true;
        }
        // Without the lock, MariaDB would answer as of the transaction's first read.
        try (PreparedStatement select =
            connection.prepareStatement("select XWO_GUID from xwikiobjects where XWO_ID = ? for update")) {
            select.setLong(1, object.getId());
            try (ResultSet row = select.executeQuery()) {
                // Old wikis have objects with no GUID, for which XWiki makes one up when asked.
                String guid = row.next() ? row.getString(1) : null;
                return StringUtils.isEmpty(guid) || guid.equals(object.getGuid());
            }
        }
    }
}
