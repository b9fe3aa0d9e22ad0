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
        return result.outcome() == StoreResult.Outcome.CREATED ? created(call, app, result.item())
            : answer(result.item());
    }

    /** A repeat gets the answer that the first request got. */
    static ResponseBuilder create(Call call) {
        String key = call.header("Idempotency-Key");
        if (key == null) {
            return store(call, null, false);
        }
        Application app = call.app();
        return created(call, app, app.storeItemOnce(key, call.body().object()).item());
    }

    private static ResponseBuilder created(Call call, Application app, Item item) {
        return answer(item).status(Status.CREATED)
            .header(HttpHeaders.LOCATION, call.address().url(app.getId(), "items", item.getId()));
    }

    static ResponseBuilder rename(Call call) {
        Application app = call.app();
        Map<String, Object> body = call.body().object();
        if (body.size() == 1 && body.get("id") instanceof String id) {
            return answer(app.renameItem(call.name(), id));
        }
        throw Errors.badRequest("The body must hold only the new id, as a string: {\"id\": \"Solaris\"}");
    }

    static ResponseBuilder restore(Call call) {
        Application app = call.app();
        Map<String, Object> options = call.body().optionalObject();
        options.putAll(call.options());
        return answer(app.restoreItem(call.name(), options));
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
