package org.xwiki.contrib.xapp.rest.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;

import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.ws.rs.core.HttpHeaders;

/** Reads a long request in blocks, for the same reason as {@link LongBody}. Jersey may hold its first bytes. */
final class LongUpload extends InputStream {
    private static final int START = 16_384;

    private final HttpServletRequest request;
    private final Function<ServletInputStream, InputStream> unwrap;
    private InputStream source;
    private long count;
    private boolean decided;

    LongUpload(InputStream jersey, HttpServletRequest request, Function<ServletInputStream, InputStream> unwrap) {
        this.source = jersey;
        this.request = request;
        this.unwrap = unwrap;
    }

    @Override
    public int read() throws IOException {
        return source.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (!decided && count >= START) {
            decided = true;
            // Another extension may have made Jersey read ahead, or decompress.
            if (source.available() == 0 && request.getHeader(HttpHeaders.CONTENT_ENCODING) == null) {
                source = unwrap.apply(request.getInputStream());
            }
        }
        int read = source.read(bytes, offset, length);
        count += Math.max(0, read);
        return read;
    }
}
