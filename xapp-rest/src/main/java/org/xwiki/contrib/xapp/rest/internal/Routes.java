package org.xwiki.contrib.xapp.rest.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.ResponseBuilder;

import org.xwiki.contrib.xapp.internal.Errors;

/** Every route of the REST API. */
final class Routes {
    private static final String ITEMS = "{app}/items";

    private static final String ITEM = "{app}/items/{id}";

    private static final String FILE = ITEM + "/files/{name}";

    private static final String IMPORT = "{app}/import/{job}";

    private static final String JOB = "{app}/jobs/{job}";

    private static final String WEBHOOK = "{app}/webhooks/{id}";

    private static final String METHOD = "{app}/methods/{name}";

    /** A final question mark means that the route takes options in its URL. */
    private static final List<Route> ALL = List.of(
        json("GET", "?", call -> call.manager().getApps(call.options())),
        route("POST", "", DefinitionRoutes::create),
        json("GET", "@jobs", JobRoutes::list),
        json("POST", "@suggest?", call -> call.manager().suggestApp(call.body().table(), call.options())),
        json("GET", "{app}", AppRoutes::describe),
        json("GET", "{app}/schema", call -> call.app().getSchema()),
        json("GET", "{app}/schema/{field}/values?", call -> call.app().getValues(call.name(), call.options())),
        json("GET", "{app}/definition", call -> call.app().getDefinition()),
        json("PATCH", "{app}/definition?", DefinitionRoutes::store),
        route("GET", "{app}/violations?", DefinitionRoutes::violations),
        json("GET", "{app}/index", call -> call.app().getIndex()),
        json("PUT", "{app}/index", call -> call.app().createIndex()),
        json("DELETE", "{app}/index", call -> call.app().deleteIndex()),
        json("GET", "{app}/openapi.json", AppRoutes::openApi),
        route("GET", "{app}/types.d.ts", AppRoutes::types),

        route("GET", ITEMS + "?", ListRoutes::list),
        route("POST", "{app}/query?", ListRoutes::query),
        json("GET", "{app}/aggregate?", call -> call.app().aggregate(call.options())),

        route("POST", ITEMS, ItemRoutes::create),
        route("GET", ITEM + "?", ItemRoutes::get),
        route("PUT", ITEM, call -> ItemRoutes.store(call, call.name(), false)),
        route("PATCH", ITEM, call -> ItemRoutes.store(call, call.name(), true)),
        json("DELETE", ITEM, ItemRoutes::delete),
        json("GET", ITEM + "/history?", call -> call.app().getHistory(call.name(), call.options())),
        route("POST", ITEM + "/revert", ItemRoutes::revert),

        route("POST", ITEM + "/rename", ItemRoutes::rename),
        json("GET", ITEM + "/files", call -> call.app().getFiles(call.name())),
        route("GET", FILE, FileRoutes::get),
        route("PUT", FILE + "?", FileRoutes::store),
        json("DELETE", FILE, FileRoutes::delete),
        json("GET", "{app}/trash?", call -> call.app().getTrash(call.options())),
        route("POST", "{app}/trash/{trashId}/restore?", ItemRoutes::restore),
        json("POST", "{app}/batch", call -> call.app().batch(call.body().array())),
        route("GET", "{app}/export?", FileRoutes::export),
        route("POST", "{app}/import?", JobRoutes::startImport),
        json("GET", IMPORT, call -> call.app().getImport(call.name()).getStatus()),
        json("DELETE", IMPORT, call -> JobRoutes.cancel(call.app().getImport(call.name()))),
        route("POST", "{app}/update", JobRoutes::update),
        route("POST", "{app}/delete", JobRoutes::delete),
        json("GET", JOB, call -> call.app().getJob(call.name()).getStatus()),
        json("DELETE", JOB, call -> JobRoutes.cancel(call.app().getJob(call.name()))),

        json("GET", "{app}/changes?", call -> call.app().getChanges(call.options())),
        json("GET", "{app}/webhooks", call -> call.app().getWebhooks()),
        route("POST", "{app}/webhooks", WebhookRoutes::create),
        json("GET", WEBHOOK, call -> call.app().getWebhook(call.name())),
        json("PATCH", WEBHOOK, call -> call.app().updateWebhook(call.name(), call.body().object())),
        json("DELETE", WEBHOOK, WebhookRoutes::delete),
        json("GET", WEBHOOK + "/deliveries?", call -> call.app().getDeliveries(call.name(), call.options())),
        json("POST", WEBHOOK + "/deliveries/{delivery}/resend", WebhookRoutes::resend),
        json("GET", "{app}/methods", call -> call.app().getMethods()),
        route("GET", METHOD + "?", AppRoutes::callReadOnly),
        route("POST", METHOD + "?", AppRoutes::call));

    private Routes() {
    }

    static ResponseBuilder answer(Call call) {
        List<String> path = call.address().segments();
        List<Route> here = ALL.stream().filter(route -> route.matches(path)).toList();
        if (here.isEmpty()) {
            throw Errors.notFound("There is no route " + Errors.quote("/" + String.join("/", path)));
        }
        String method = call.method().equals("HEAD") ? "GET" : call.method();
        for (Route route : here) {
            if (route.method().equals(method)) {
                return route.answer(call);
            }
        }
        String allowed = here.stream().map(Route::method).distinct().collect(Collectors.joining(", "));
        return method.equals("OPTIONS") ? Response.noContent().header(HttpHeaders.ALLOW, allowed)
            : Answers.notAllowed("This route takes " + allowed + ", not " + Errors.quote(method), allowed);
    }

    private static Route json(String method, String template, Function<Call, Object> handler) {
        return route(method, template, handler.andThen(Answers::json));
    }

    private static Route route(String method, String template, Function<Call, ResponseBuilder> handler) {
        List<String> segments = Stream.of(template.split("[/?]")).filter(each -> !each.isEmpty()).toList();
        return new Route(method, segments, template.endsWith("?"), handler);
    }

    private record Route(String method, List<String> template, boolean takesOptions,
        Function<Call, ResponseBuilder> handler) {
        boolean matches(List<String> path) {
            return path.size() == template.size() && IntStream.range(0, path.size()).allMatch(
                i -> template.get(i).startsWith("{") ? !path.get(i).isEmpty() : template.get(i).equals(path.get(i)));
        }

        ResponseBuilder answer(Call call) {
            if (!takesOptions && !call.options().isEmpty()) {
                throw Errors.badRequest("Unknown option " + Errors.quote(call.options().keySet().iterator().next())
                    + ": this route takes none in its URL");
            }
            return handler.apply(call);
        }
    }
}
