package org.xwiki.contrib.xapp.rest.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;

import javax.servlet.ServletOutputStream;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.StreamingOutput;

import org.apache.commons.io.IOUtils;

/**
 * Sends a long answer in blocks. The stream that XWiki gives Jersey passes on one byte at a time, which takes longer
 * than reading the items does. So only the start goes that way, which makes Jersey set the headers.
 */
record LongBody(InputStream body, HttpServletResponse response, Function<ServletOutputStream, OutputStream> unwrap)
    implements StreamingOutput {

    /** Just past the 8 KB that Jersey holds back. */
    static final int START = 8_200;

    private static final int BLOCK = 64 * 1024;

    /** The same answer, as a long body if it is one. */
    static Response of(Response answer, HttpServletResponse response,
        Function<ServletOutputStream, OutputStream> unwrap) {
        if (answer.getEntity() instanceof byte[] bytes && bytes.length > 2 * START) {
            return Response.fromResponse(answer).entity(new LongBody(new ByteArrayInputStream(bytes), response, unwrap))
                .build();
        }
        return answer;
    }

    @Override
    public void write(OutputStream jersey) throws IOException {
        try (body) {
            jersey.write(body.readNBytes(START));
            // Another extension may have made Jersey hold back more, or compress.
            boolean passedOn = response.containsHeader(HttpHeaders.CONTENT_LENGTH)
                && !response.containsHeader(HttpHeaders.CONTENT_ENCODING);
            IOUtils.copy(body, passedOn ? unwrap.apply(response.getOutputStream()) : jersey, BLOCK);
        }
    }
}
