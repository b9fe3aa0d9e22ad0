package org.xwiki.contrib.xapp.test.http;

import java.util.Arrays;
import java.util.List;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Request;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;

/** A page of another site cannot make a visitor's browser change anything. */
class FormTokenTest {
    private static User user;

    private final App app = Host.shared().app("Tokens", Field.string("name"));

    @BeforeAll
    static void makeUser() {
        user = Host.shared().user("Visitor");
    }

    @BeforeEach
    void load() {
        app.entry("a", "name", "first").creator(user);
        app.load();
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"text/plain", "TEXT/Plain; charset=utf-8", "text/plain; x=\"application/json\"",
        "application/x-www-form-urlencoded", "multipart/form-data; boundary=b"})
    void aPostThatNeedsNoPreflightNeedsTheToken(String type) {
        String someoneElses = app.host().superadmin().formToken();
        for (String path : List.of("/items", "/items/a/revert", "/batch", "/import", "/query", "/methods/any",
            "/items/a?method=PUT", "/items/a?method=PATCH", "/items/a?method=DELETE")) {
            for (String token : Arrays.asList(null, "wrong", someoneElses)) {
                Response answer = post(path, type).header("XWiki-Form-Token", token).send().expect(403);
                assertTrue(answer.text().contains("form token"), answer::toString);
            }
        }
        assertUntouched();
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = "text/plain")
    void withTheTokenItsBodyIsReadAsJson(String type) {
        assertEquals("x", post("/items", type).withFormToken().send().expect(201).data().get("name").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "multipart/form-data; boundary=b"})
    void aFormIsNeverTakenForAnEmptyBody(String type) {
        for (String path : List.of("/items", "/query", "/import")) {
            post(path, type).withFormToken().send().error(415, "unsupported_media_type");
        }
        assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", "application/json; charset=UTF-8", "application/merge-patch+json"})
    void jsonNeedsNoToken(String type) {
        post("/items", type).send().expect(201);
    }

    @Test
    void onlyAPostCanStandInForAnotherMethod() {
        for (String method : List.of("DELETE", "PUT", "POST")) {
            assertEquals("first", user.get(app.item("a"), "method", method, "media", "json", "form_token", "t").data()
                .get("name").asText());
        }
        assertUntouched();
        assertEquals("x", post("/items/a?method=PATCH", "application/json").send().data().get("name").asText());
        post("/items/a?method=DELETE", null).withFormToken().send().expect(200);
        assertEquals(List.of(), user.get(app.path("items")).ids());
    }

    private Request post(String path, String type) {
        Object body = String.valueOf(type).startsWith("multipart")
            ? "--b\r\nContent-Disposition: form-data; name=\"name\"\r\n\r\nx\r\n--b--\r\n" : map("name", "x");
        return user.request("POST", app.path() + path).body(body).header("Content-Type", type);
    }

    private void assertUntouched() {
        assertEquals(List.of("a"), user.get(app.path("items")).ids());
        assertEquals("1.1", user.get(app.item("a")).json().at("/doc/version").asText());
    }
}
