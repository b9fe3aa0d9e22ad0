package org.xwiki.contrib.xapp.mcp.internal;

import java.util.Map;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.XAppException;

/** Adds to an error what a client with only the tools can do about it. */
final class Hints {
    // These errors have no code of their own, so they are known by their words.
    private static final Pattern ID_AS_FIELD = Pattern.compile("^Unknown field \"(doc\\.)?id\"");

    private static final Pattern PATH_AS_FIELD = Pattern.compile("^Unknown field \"(?!doc\\.)[^\"]*[.@]");

    private static final Pattern NO_CHOICE = Pattern.compile("^There is no item .* to refer to| is not in the list");

    private static final Pattern REFERRED_TO = Pattern.compile(" is in use: |^This would also ");

    private static final String READ_AGAIN = "Read the item again with get_item before you try again.";

    private Hints() {
    }

    static Map<String, Object> explain(XAppException error, Map<String, Object> arguments) {
        Map<String, Object> answer = error.toMap();
        answer.putIfAbsent("hint", switch (error.getCode()) {
            case BAD_REQUEST -> ofBadRequest(error, arguments);
            case INVALID -> ofInvalid(error);
            case NOT_FOUND, AMBIGUOUS -> "list_apps has the ids of apps, query_items those of items, and describe_app"
                + " the methods.";
            case UNAUTHENTICATED -> "The client must be set up to send an Authorization header. Tell the user.";
            case FORBIDDEN -> "The same call will fail again. Tell the user.";
            case CONFLICT -> ofConflict(error);
            case PRECONDITION_FAILED -> READ_AGAIN;
            case TIMEOUT, TOO_LARGE -> "Ask for less at once, as with a narrower query.";
            case BUSY -> "Send the same call again after retryAfter seconds.";
            default -> "This is no mistake in the call. Tell the user.";
        });
        return answer;
    }

    private static String ofBadRequest(XAppException error, Map<String, Object> arguments) {
        if (ID_AS_FIELD.matcher(error.getMessage()).find()) {
            return "An id is no field, and comes with every item. Read one with get_item. To filter or sort, use"
                + " doc.reference: the item's page, as in its doc.";
        } else if (arguments.containsKey("properties") && PATH_AS_FIELD.matcher(error.getMessage()).find()) {
            return "properties takes only the app's own fields. For those of a related item, name the relation in"
                + " expand: customer, for customer.name.";
        } else if ("xapp.limit.cascadeItems".equals(error.toMap().get("limit"))) {
            return "Too many items refer to it. Tell the user: some of them must be changed or deleted first.";
        }
        return "Mend the call and send it again. describe_app has the fields, and the description of query_items the"
            + " filter language.";
    }

    private static String ofInvalid(XAppException error) {
        boolean noChoice =
            error.getFields().values().stream().anyMatch(field -> NO_CHOICE.matcher(field.get("message")).find());
        return "Mend the values that are named. " + (noChoice ? "A list or a reference takes a key, not a label. To"
            + " find it, call describe_app with field, and with the label as text; the key is the choice's value."
            : "describe_app says what each field and parameter takes.");
    }

    private static String ofConflict(XAppException error) {
        if (error.toMap().containsKey("deleted")) {
            return "The item is deleted, so do not repeat the call. Tell the user what still refers to it.";
        } else if (REFERRED_TO.matcher(error.getMessage()).find()) {
            return "Other items refer to it, so the same call will fail again. They must be changed or deleted first:"
                + " ask the user before you do so.";
        }
        return error.getFields().isEmpty() ? "If the error says to try again, do. Otherwise tell the user."
            : READ_AGAIN;
    }
}
