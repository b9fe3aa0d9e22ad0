package org.xwiki.contrib.xapp.rest.internal;

import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.ws.rs.core.UriInfo;

import org.xwiki.contrib.xapp.internal.Errors;

/** The URL of a request. JAX-RS would cut a segment at a semicolon and hide bad UTF-8, which both change an id. */
final class Address {
    private final String root;

    private final String wiki;

    private final List<String> segments;

    private final Map<String, Object> options = new LinkedHashMap<>();

    private final String methodOverride;

    Address(UriInfo uri) {
        List<String> path = List.of(uri.getPath(false).replaceFirst("^/", "").split("/"));
        boolean inWiki = path.get(0).startsWith("wikis");
        int depth = inWiki ? 3 : 1;
        root = uri.getBaseUri().toString().replaceFirst("/?$", "/") + String.join("/", path.subList(0, depth));
        wiki = inWiki ? decode(path.get(1)) : null;
        segments = path.stream().skip(depth).map(Address::decode).toList();

        for (String pair : Objects.toString(uri.getRequestUri().getRawQuery(), "").split("&")) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (!pair.isEmpty() && options.put(name, parts.length == 1 ? "" : decode(parts[1])) != null) {
                throw Errors.badRequest("The option " + Errors.quote(name) + " is given twice");
            }
        }
        // These three are addressed to XWiki.
        methodOverride = (String) options.remove("method");
        options.remove("media");
        options.remove("form_token");
    }

    String wiki() {
        return wiki;
    }

    /** The decoded segments below the root. */
    List<String> segments() {
        return segments;
    }

    Map<String, Object> options() {
        return options;
    }

    /** The HTTP method that a POST stands in for, or null. */
    String methodOverride() {
        return methodOverride == null || methodOverride.isEmpty() ? null : methodOverride;
    }

    /** The absolute URL of some segments below the root that the client used. */
    String url(String... below) {
        return root + Stream.of(below).map(each -> "/" + encode(each)).collect(Collectors.joining());
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    /** @param what names the bytes in the error, as in "The body" */
    static String utf8(byte[] bytes, String what) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw Errors.badRequest(what + " is not valid UTF-8");
        }
    }

    /** A plus is a space in the path too, because XWiki's servlet makes it one. */
    private static String decode(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream decoded = new ByteArrayOutputStream(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] != '%') {
                decoded.write(bytes[i] == '+' ? ' ' : bytes[i]);
            } else if (i + 2 < bytes.length && HexFormat.isHexDigit(bytes[i + 1])
                && HexFormat.isHexDigit(bytes[i + 2])) {
                decoded.write(HexFormat.fromHexDigit(bytes[i + 1]) * 16 + HexFormat.fromHexDigit(bytes[i + 2]));
                i += 2;
            } else {
                throw Errors.badRequest("The URL has a % that starts no escape; write it as %25");
            }
        }
        return utf8(decoded.toByteArray(), "The URL");
    }
}
