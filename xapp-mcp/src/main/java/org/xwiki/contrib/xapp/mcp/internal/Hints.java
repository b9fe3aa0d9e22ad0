package org.xwiki.contrib.xapp.mcp.internal;

import java.util.Map;

import org.xwiki.contrib.xapp.XAppException;

/** Adds to an error what a client with only the tools can do about it. */
final class Hints {
    private Hints() {
    }

    static Map<String, Object> explain(XAppException error) {
        Map<String, Object> answer = error.toMap();
        answer.putIfAbsent("hint", switch (error.getCode()) {
            case BAD_REQUEST -> "Mend the call and send it again. describe_app has the fields, and the description of"
                + " query_items the filter language.";
            case INVALID -> "Mend the values that are named. describe_app says what each field and parameter takes.";
            case NOT_FOUND, AMBIGUOUS -> "list_apps has the ids of apps, query_items those of items, and describe_app"
                + " the methods.";
            case UNAUTHENTICATED -> "The client must be set up to send an Authorization header. Tell the user.";
            case FORBIDDEN -> "The same call will fail again. Tell the user.";
            case CONFLICT, PRECONDITION_FAILED -> "Read the item again with get_item before you try again.";
            case TIMEOUT, TOO_LARGE -> "Ask for less at once, as with a narrower query.";
            case BUSY -> "Send the same call again after retryAfter seconds.";
            default -> "This is no mistake in the call. Tell the user.";
        });
        return answer;
    }
}
