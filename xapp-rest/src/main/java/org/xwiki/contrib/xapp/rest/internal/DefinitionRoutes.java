package org.xwiki.contrib.xapp.rest.internal;

import java.util.Map;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ViolationList;

/** An app's definition, and what its items hold against it. */
final class DefinitionRoutes {
    private DefinitionRoutes() {
    }

    static ResponseBuilder create(Call call) {
        Map<String, Object> definition = call.manager().createApp(call.body().object());
        return Answers.json(definition).status(Status.CREATED)
            .header(HttpHeaders.LOCATION, call.address().url((String) definition.get("id")));
    }

    static Map<String, Object> store(Call call) {
        Application app = call.app();
        return app.storeDefinition(call.body().object(), call.options());
    }

    static ResponseBuilder violations(Call call) {
        Application app = call.app();
        ViolationList found = app.checkItems(call.options());
        ResponseBuilder answer = ListRoutes.answer(found, found.getTotal(), found.getNext());
        return found.getNext() == null ? answer : answer.header(HttpHeaders.LINK,
            ListRoutes.nextLink(call.address().url(app.getId(), "violations"), call.options(), found.getNext()));
    }
}
