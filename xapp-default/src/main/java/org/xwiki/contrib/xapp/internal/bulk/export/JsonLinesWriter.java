package org.xwiki.contrib.xapp.internal.bulk.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.internal.Json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;

/** One flat object a line, with the values of the API. */
record JsonLinesWriter(List<ExportColumn> columns) implements FormatWriter {
    private static final ObjectWriter VALUES =
        Json.MAPPER.writer().without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

    @Override
    public void write(Source items, OutputStream output) throws IOException {
        try (JsonGenerator json = Json.MAPPER.createGenerator(output)) {
            json.setRootValueSeparator(null);
            try {
                items.forEach(item -> {
                    Map<String, Object> row = new LinkedHashMap<>();
                    columns.forEach(column -> row.put(column.name(), column.value().apply(item)));
                    VALUES.writeValue(json, row);
                    json.writeRaw('\n');
                });
            } catch (RuntimeException e) {
                json.writeRaw("THE EXPORT FAILED: THIS FILE IS INCOMPLETE");
                throw e;
            }
        }
    }
}
