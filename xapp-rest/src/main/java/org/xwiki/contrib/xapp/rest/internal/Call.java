package org.xwiki.contrib.xapp.rest.internal;

import java.io.InputStream;
import java.util.Map;
import java.util.function.BooleanSupplier;

import javax.ws.rs.core.HttpHeaders;

import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.XAppManager;
import org.xwiki.contrib.xapp.internal.Jobs;

/** One request, as the routes read it. */
final class Call {
    static final String FORM_TOKEN = "XWiki-Form-Token";

    private final XAppResource host;

    private final String method;

    private final Address address;

    private final HttpHeaders headers;

    private final Cors cors;

    private final Body body;

    Call(XAppResource host, String method, Address address, HttpHeaders headers, Cors cors, InputStream input) {
        this.host = host;
        this.address = address;
        this.headers = headers;
        this.cors = cors;
        // XWiki has already applied the override, so a method that equals it may have been sent as a POST.
        String override = address.methodOverride();
        boolean posted = method.equals("POST") || method.equals(override) && !method.equals("GET");
        this.method = posted && override != null ? override : method;

        String token = headers.getHeaderString(FORM_TOKEN);
        // Asked only when it matters: XWiki logs a warning for every stale token.
        BooleanSupplier hasToken = () -> token != null && host.isFormTokenValid(token);
        body = new Body(headers, input, host.getConfiguration(), hasToken);
        if (posted && body.isOpenToForeignPages() && !hasToken.getAsBoolean()) {
            throw new XAppException(ErrorCode.FORBIDDEN, "Invalid or missing form token: send the header " + FORM_TOKEN
                + ", or a Content-Type such as application/json");
        }
    }

    String method() {
        return method;
    }

    Address address() {
        return address;
    }

    Cors cors() {
        return cors;
    }

    ConfigurationSource configuration() {
        return host.getConfiguration();
    }

    Body body() {
        return body;
    }

    /** Null if absent; a repeated header is joined with commas. */
    String header(String name) {
        return headers.getHeaderString(name);
    }

    Map<String, Object> options() {
        return address.options();
    }

    XAppManager manager() {
        return host.getManager(address.wiki());
    }

    Jobs jobs() {
        return host.getJobs(address.wiki());
    }

    Application app() {
        return manager().getApp(address.segments().get(0));
    }

    /** What follows {@code /{app}/items}, {@code /{app}/methods} and the like. */
    String name() {
        return address.segments().get(2);
    }

    /** What follows {@code /{app}/items/{id}/files}. */
    String fileName() {
        return address.segments().get(4);
    }

    Preconditions preconditions(boolean existing) {
        return new Preconditions(existing, header(HttpHeaders.IF_MATCH), header(HttpHeaders.IF_NONE_MATCH));
    }
}
