package org.xwiki.contrib.xapp.rest.internal;

import java.util.Objects;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/** What HTTP asks of a server that knows users. */
final class SignIn {
    private SignIn() {
    }

    /** The host takes wrong credentials for none, and would give the guest's data to a client that expects its own. */
    static void check(XAppResource host, HttpHeaders headers) {
        if (!header(headers, HttpHeaders.AUTHORIZATION).isBlank() && host.isGuest()
            && host.getConfiguration().getProperty("xapp.rest.rejectFailedLogin", true)) {
            throw new XAppException(ErrorCode.UNAUTHENTICATED,
                "The credentials in the Authorization header were not accepted");
        }
    }

    /** The {@code WWW-Authenticate} of a 401. Null for a page's script, where it would open the browser's dialog. */
    static String challenge(HttpHeaders headers) {
        return isFromPage(headers) ? null : "Basic realm=\"XWiki\", charset=\"UTF-8\"";
    }

    private static boolean isFromPage(HttpHeaders headers) {
        // Node's fetch sends Sec-Fetch-Mode too, but only browsers name a destination.
        if (!header(headers, "Sec-Fetch-Dest").isEmpty()) {
            return !header(headers, "Sec-Fetch-Mode").equals("navigate");
        }
        // Over plain HTTP they send neither. All have Gecko in their name, unlike tools that only claim Mozilla.
        return header(headers, HttpHeaders.USER_AGENT).contains("Gecko")
            && !header(headers, HttpHeaders.ACCEPT).contains(MediaType.TEXT_HTML);
    }

    private static String header(HttpHeaders headers, String name) {
        return Objects.toString(headers.getHeaderString(name), "");
    }
}
