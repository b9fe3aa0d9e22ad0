package org.xwiki.contrib.xapp.rest.internal;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import javax.ws.rs.ProcessingException;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;

import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Upload;

/** The body of a request, read only as far as its limit. */
final class Body {
    private static final List<String> FORMS = List.of(MediaType.APPLICATION_FORM_URLENCODED,
        MediaType.MULTIPART_FORM_DATA);

    private static final Pattern CHARSET = Pattern.compile(";\\s*charset=\"?([^\\s\";]+)");

    private static final int MOST_DISCARDED = 1024 * 1024;

    private static final Duration LONGEST_DRAIN = Duration.ofMinutes(10);

    private static final Duration LONGEST_GUEST_DRAIN = Duration.ofMinutes(1);

    private final HttpHeaders headers;

    private final InputStream input;

    private final ConfigurationSource configuration;

    private final BooleanSupplier hasFormToken;

    private final String contentType;

    private final String type;

    Body(HttpHeaders headers, InputStream input, ConfigurationSource configuration, BooleanSupplier hasFormToken) {
        this.headers = headers;
        this.input = input;
        this.configuration = configuration;
        this.hasFormToken = hasFormToken;
        contentType = header(HttpHeaders.CONTENT_TYPE);
        type = contentType.split(";", 2)[0].strip();
    }

    /**
     * Reads what is left of a short body. Otherwise the server drops the connection after a refusal, unannounced, and
     * the client's next request on it fails.
     *
     * @return false if some may be left
     */
    static boolean discard(HttpHeaders headers, InputStream input) {
        try {
            return headers.getLength() <= MOST_DISCARDED && input.readNBytes(MOST_DISCARDED).length < MOST_DISCARDED;
        } catch (IOException | ProcessingException e) {
            return false;
        }
    }

    /**
     * Reads and drops the rest of a long body that has been refused. Many clients, browsers among them, read the answer
     * only once they have sent everything, and lose it if the server closes first, as Tomcat does after 2 MB.
     */
    static void drain(InputStream input, boolean guest) {
        long end = System.nanoTime() + (guest ? LONGEST_GUEST_DRAIN : LONGEST_DRAIN).toNanos();
        byte[] buffer = new byte[64 * 1024];
        try {
            for (int count = 0; count >= 0 && System.nanoTime() - end < 0;) {
                count = input.read(buffer);
            }
        } catch (IOException e) {
            // The client has hung up, as it may once it has the reason.
        }
    }

    /** Whether a browser sends this type to another site without asking that site first. */
    boolean isOpenToForeignPages() {
        // Of several types in one header, browsers go by the last.
        return type.isEmpty() || contentType.contains(MediaType.TEXT_PLAIN)
            || FORMS.stream().anyMatch(contentType::contains);
    }

    Map<String, Object> object() {
        return asObject(parse(text()));
    }

    /** As {@link #object()}, where no body means no keys. */
    Map<String, Object> optionalObject() {
        String text = text();
        return text.isBlank() ? new LinkedHashMap<>() : asObject(parse(text));
    }

    List<?> array() {
        if (parse(text()) instanceof List<?> list) {
            return list;
        }
        throw Errors.badRequest("The body must be a JSON array");
    }

    /** The bytes of a file to import. The import counts them too, since a request need not declare its length. */
    InputStream table() {
        refuseForm("text/csv");
        checkHeaders(Limit.IMPORT_BYTES, "bytes in an import");
        return input;
    }

    /** The bytes of a file to attach, whose limit only the wiki knows. */
    Upload file() {
        refuseForm(MediaType.APPLICATION_OCTET_STREAM);
        refuseCompression();
        return new Upload(input, declaredLength());
    }

    private void refuseForm(String example) {
        if (FORMS.contains(type)) {
            throw unsupported("Send the file itself as the body, with a type such as " + example + ", not " + type);
        }
    }

    private long declaredLength() {
        return NumberUtils.toLong(header(HttpHeaders.CONTENT_LENGTH), -1);
    }

    /** The text of a body that is declared as JSON. */
    String text() {
        checkHeaders(Limit.BODY_BYTES, "bytes in a body");
        byte[] bytes;
        try {
            bytes = input.readNBytes((int) Math.min(Limit.BODY_BYTES.get(configuration) + 1L, Integer.MAX_VALUE));
        } catch (IOException e) {
            throw Errors.badRequest("The body ended before all of it had arrived");
        }
        Limit.BODY_BYTES.check(configuration, bytes.length, "bytes in a body");
        // A form is refused even if it reads as empty: XWiki's servlet filters may have consumed it.
        if (bytes.length > 0 || FORMS.contains(type)) {
            checkJsonType();
        }
        String text = Address.utf8(bytes, "The body");
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private void checkHeaders(Limit limit, String unit) {
        limit.check(configuration, declaredLength(), unit);
        refuseCompression();
    }

    private void refuseCompression() {
        String encoding = header(HttpHeaders.CONTENT_ENCODING);
        if (!encoding.isEmpty() && !encoding.equals("identity")) {
            throw unsupported("The body must not be compressed, but its Content-Encoding is " + Errors.quote(encoding));
        }
    }

    private void checkJsonType() {
        boolean json = type.equals(MediaType.APPLICATION_JSON) || type.endsWith("+json");
        if (!json && !((type.isEmpty() || type.equals(MediaType.TEXT_PLAIN)) && hasFormToken.getAsBoolean())) {
            throw unsupported("The Content-Type must be application/json, but it is "
                + (type.isEmpty() ? "missing" : Errors.quote(type)));
        }
        Matcher charset = CHARSET.matcher(contentType);
        if (charset.find() && !charset.group(1).matches("utf-?8|us-ascii")) {
            throw unsupported("The body must be in UTF-8, but its charset is " + Errors.quote(charset.group(1)));
        }
    }

    private String header(String name) {
        return Objects.toString(headers.getHeaderString(name), "").toLowerCase(Locale.ROOT);
    }

    private static Object parse(String text) {
        if (text.isBlank()) {
            throw Errors.badRequest("The body is empty; it must be JSON");
        }
        return Json.parse(text, "The body");
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> asObject(Object json) {
        if (json instanceof Map<?, ?> map) {
            return (Map<String, Object>) map;
        }
        throw Errors.badRequest("The body must be a JSON object");
    }

    private static XAppException unsupported(String message) {
        return new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE, message);
    }
}
