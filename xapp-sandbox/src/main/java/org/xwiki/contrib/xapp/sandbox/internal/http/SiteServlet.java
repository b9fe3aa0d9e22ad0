package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

import org.apache.commons.text.StringEscapeUtils;
import org.eclipse.jetty.http.MimeTypes;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.sandbox.internal.host.Components;

/** What a browser needs: the explorer, a way to sign in, and the WebJars on the class path. */
final class SiteServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final Pattern WEBJAR_FILE = Pattern.compile("/webjars(/[\\w@][\\w@.+-]*){2,}/[\\w@.+-]*\\.\\w+");

    private final transient Visitors visitors;

    private final transient Components components;

    SiteServlet(Visitors visitors, Components components) {
        this.components = components;
        this.visitors = visitors;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        // XWiki also takes the wiki's name before a WebJar's.
        String path = request.getPathInfo().replaceFirst("^/webjars/wiki:xwiki/", "/webjars/");
        String user = visitors.user(request.getHeader("Authorization"));
        response.setHeader("X-Content-Type-Options", "nosniff");
        if ("/".equals(path)) {
            explorer(user, response);
        } else if ("/login".equals(path) && Access.GUEST.equals(user)) {
            response.setHeader("WWW-Authenticate", "Basic realm=\"xapp sandbox\", charset=\"UTF-8\"");
            say(response, 401, "Sign in as superadmin, or as a user in the loaded pages.");
        } else if ("/login".equals(path)) {
            String back = Objects.toString(request.getParameter("xredirect"), "");
            response.sendRedirect(back.matches("/xwiki/#\\p{Graph}*") ? back : "/xwiki/");
        } else if (WEBJAR_FILE.matcher(path).matches()) {
            webjar(path, response);
        } else {
            say(response, 404, "The sandbox shows no pages. The explorer is at /xwiki/, REST at /xwiki/rest/xapp.");
        }
    }

    private void explorer(String user, HttpServletResponse response) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/xapp/sandbox.html")) {
            String page = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                .replace("{{formToken}}", visitors.token(user))
                .replace("{{admin}}",
                    String.valueOf(components.get(Access.class).mayInSpace(user, Right.ADMIN, List.of())))
                .replace("{{user}}", Access.GUEST.equals(user) ? ""
                    : StringEscapeUtils.escapeHtml4(user).replace("'", "&#39;"));
            response.setContentType("text/html;charset=UTF-8");
            response.setHeader("Cache-Control", "no-store");
            response.getWriter().write(page);
        }
    }

    private void webjar(String path, HttpServletResponse response) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/META-INF/resources" + path)) {
            if (in == null) {
                say(response, 404, "No WebJar has this file.");
                return;
            }
            String type = Objects.toString(MimeTypes.DEFAULTS.getMimeByExtension(path), "text/plain");
            response.setContentType(type.startsWith("text/") ? type + ";charset=UTF-8" : type);
            in.transferTo(response.getOutputStream());
        }
    }

    private static void say(HttpServletResponse response, int status, String text) throws IOException {
        response.setStatus(status);
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().println(text);
    }
}
