package org.xwiki.contrib.xapp.rest.internal;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

import javax.ws.rs.core.Response.ResponseBuilder;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ItemList;
import org.xwiki.contrib.xapp.internal.Errors;

/** What an app says about itself, and its methods. */
final class AppRoutes {
    private AppRoutes() {
    }

    static Map<String, Object> describe(Call call) {
        Application app = call.app();
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("id", app.getId());
        description.put("title", app.getTitle());
        description.put("className", app.getClassName());
        description.put("methods", app.getMethods());
        return description;
    }

    static Map<String, Object> openApi(Call call) {
        Application app = call.app();
        return app.getOpenApi(call.address().url(app.getId()));
    }

    static ResponseBuilder types(Call call) {
        return Answers.bytes(call.app().getTypes().getBytes(StandardCharsets.UTF_8), "text/plain;charset=UTF-8");
    }

    static ResponseBuilder callReadOnly(Call call) {
        Application app = call.app();
        String name = call.name();
        if (!Boolean.TRUE.equals(app.getMethod(name).get("readOnly"))) {
            return Answers.notAllowed("The method " + Errors.quote(name) + " may write, so it needs POST", "POST");
        }
        return result(app.call(name, call.options()));
    }

    static ResponseBuilder call(Call call) {
        Application app = call.app();
        Map<String, Object> arguments = call.body().optionalObject();
        call.options().forEach((name, value) -> {
            if (arguments.containsKey(name)) {
                throw Errors.badRequest("The argument " + Errors.quote(name) + " is in both the URL and the body");
            }
            arguments.put(name, value);
        });
        return result(app.call(call.name(), arguments));
    }

    private static ResponseBuilder result(Object result) {
        return result instanceof ItemList items ? ListRoutes.answer(items) : Answers.json(result);
    }
}
