package org.xwiki.contrib.xapp.sandbox.internal.http;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Digests;
import org.xwiki.contrib.xapp.sandbox.internal.page.Names;
import org.xwiki.contrib.xapp.sandbox.internal.page.Passwords;
import org.xwiki.contrib.xapp.sandbox.internal.store.PageStore;

/** Who sends a request, by Basic authentication, and each user's form token. */
public final class Visitors {
    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private final PageStore store;
    private final String adminPassword;

    public Visitors(PageStore store, String adminPassword) {
        this.store = store;
        this.adminPassword = adminPassword;
    }

    /** As in XWiki, whoever gives no valid credentials is the guest. */
    String user(String authorization) {
        String credentials = credentials(authorization);
        String name = StringUtils.substringBefore(credentials, ":").strip();
        String password = StringUtils.substringAfter(credentials, ":");
        String user = Names.user(name);
        if (name.isEmpty() || password.isEmpty()) {
            return Access.GUEST;
        }
        boolean valid = Names.SUPERADMIN.equals(user) ? Passwords.same(adminPassword, password)
            : PageRef.tryParse(user).flatMap(page -> store.objects(page, Names.USER_CLASS).stream().findFirst())
                .filter(account -> !"0".equals(account.text("active")))
                .filter(account -> Passwords.matches(account.text("password"), password)).isPresent();
        return valid ? user : Access.GUEST;
    }

    String token(String user) {
        return tokens.computeIfAbsent(user, key -> Digests.random(16));
    }

    private static String credentials(String header) {
        if (header == null || !header.regionMatches(true, 0, "Basic ", 0, 6)) {
            return "";
        }
        try {
            return new String(Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
