package org.xwiki.contrib.xapp.sandbox.internal.store;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;

/** Every version of every page, whole, as JSON. Those with a time of deletion are the recycle bin. */
record Versions(Statements sql) {
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
        .streamReadConstraints(StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build()).build());
    private static final String LIVE = " from sandboxversions where page = ? and deleted = 0";

    private static final Comparator<String> OLDEST_FIRST = Comparator.comparing(
        version -> Stream.of(version.split("\\.")).mapToLong(Long::parseLong).toArray(), Arrays::compare);

    Optional<StoredPage> current(long id) {
        return read("select snapshot" + LIVE + " and version = (select XWD_VERSION from xwikidoc where XWD_ID = ?)",
            id, id);
    }

    Optional<StoredPage> at(long id, String version) {
        return read("select snapshot" + LIVE + " and version = ?", id, version);
    }

    /** Newest first. */
    List<String> numbers(long id) {
        return sql.texts("select version" + LIVE, id).stream().sorted(OLDEST_FIRST.reversed()).toList();
    }

    void add(StoredPage page) {
        try {
            sql.insert("sandboxversions", "page, deleted, version, snapshot", page.id(), 0L, page.revision().version(),
                JSON.writeValueAsString(page));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @return the time of deletion, which tells these versions from those of other deletions */
    long recycle(long id) {
        long last = sql.list(row -> row.getLong(1), "select max(deleted) from sandboxversions where page = ?", id)
            .get(0);
        long time = Math.max(System.currentTimeMillis(), last + 1);
        sql.update("update sandboxversions set deleted = ? where page = ? and deleted = 0", time, id);
        return time;
    }

    /** The last version of a deleted page. */
    Optional<StoredPage> deleted(long id, long time) {
        String from = " from sandboxversions where page = ? and deleted = ?";
        return sql.texts("select version" + from, id, time).stream().max(OLDEST_FIRST)
            .flatMap(version -> read("select snapshot" + from + " and version = ?", id, time, version));
    }

    private Optional<StoredPage> read(String statement, Object... values) {
        List<String> found = sql.texts(statement, values);
        try {
            return found.isEmpty() ? Optional.empty() : Optional.of(JSON.readValue(found.get(0), StoredPage.class));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
