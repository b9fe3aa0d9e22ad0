package org.xwiki.contrib.xapp.rest.internal;

import java.util.Map;
import java.util.stream.Stream;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;
import javax.ws.rs.core.Response.Status;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.Preconditions;
import org.xwiki.contrib.xapp.StoreResult;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.EntityTags;
import org.xwiki.contrib.xapp.internal.Errors;

/** Reads and writes of one item. */
final class ItemRoutes {
    private ItemRoutes() {
    }

    static ResponseBuilder get(Call call) {
        Item item = call.app().getItem(call.name(), call.options());
        String tag = EntityTags.of(item);
        Preconditions asked = call.preconditions(false);
        if (asked.ifMatch() != null && !EntityTags.matches(asked.ifMatch(), tag)) {
            throw new XAppException(ErrorCode.PRECONDITION_FAILED, "The item does not match If-Match");
        }
        // The tag says nothing of the other pages that these options draw on.
        if (asked.ifNoneMatch() != null
            && Stream.of("expand", "labels", "rendered").noneMatch(call.options()::containsKey)
            && EntityTags.matches(asked.ifNoneMatch(), tag)) {
            return Response.notModified().header(HttpHeaders.ETAG, tag);
        }
        return answer(item);
    }

    static ResponseBuilder store(Call call, String id, boolean existing) {
        Application app = call.app();
        StoreResult result = app.storeItem(id, call.body().object(), call.preconditions(existing));
        ResponseBuilder answer = answer(result.item());
        if (result.outcome() == StoreResult.Outcome.CREATED) {
            answer.status(Status.CREATED)
                .header(HttpHeaders.LOCATION, call.address().url(app.getId(), "items", result.item().getId()));
        }
        return answer;
    }

    static Map<String, Object> delete(Call call) {
        call.app().deleteItem(call.name(), call.preconditions(true));
        return Map.of();
    }

    static ResponseBuilder revert(Call call) {
        Application app = call.app();
        Map<String, Object> body = call.body().object();
        // Not a number: most clients would send 2.10 as 2.1.
        if (body.size() == 1 && body.get("version") instanceof String version) {
            return answer(app.revertItem(call.name(), version, call.preconditions(true)));
        }
        throw Errors.badRequest("The body must hold only the version, as a string: {\"version\": \"2.1\"}");
    }

    private static ResponseBuilder answer(Item item) {
        return Answers.json(item).header(HttpHeaders.ETAG, EntityTags.of(item));
    }
}
