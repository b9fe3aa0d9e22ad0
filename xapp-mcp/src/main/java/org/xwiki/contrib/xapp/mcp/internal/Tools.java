package org.xwiki.contrib.xapp.mcp.internal;

import java.util.List;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.mcp.internal.Tool.Effect;

import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.COUNT;
import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.FILTER;
import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.FLAG;
import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.NAMES;
import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.OBJECT;
import static org.xwiki.contrib.xapp.mcp.internal.Argument.Type.TEXT;

/** The tools, in the words that are all the manual a model has. */
final class Tools {
    private static final Argument APP = TEXT.required("app", "The app's id, from list_apps");

    private static final Argument ID = TEXT.required("id", "The item's id, from query_items");

    private static final Argument OFFSET = COUNT.optional("offset", "How many to skip: an answer's nextOffset");

    private static final Argument LABELS =
        FLAG.optional("labels", "Add what a person sees for the keys of Enum and Reference fields");

    private static final List<Argument> MATCHING = List.of(APP,
        FILTER.optional("query", "The filter, such as status = 'open' and hours > 2. Without one, every item matches"),
        OBJECT.optional("params", "The values of the :names in the filter, which then need no quoting"),
        TEXT.optional("search", "Words that must each occur in the title or in some text field, in any case"),
        FLAG.optional("ignoreAccents", "Have search, contains, startsWith and endsWith ignore accents"),
        TEXT.optional("under", "Only the items on pages below the item with this id"));

    private final Scope scope;

    private final Reads reads;

    private final Writes writes;

    private Tools(Scope scope, Bounds bounds) {
        this.scope = scope;
        reads = new Reads(scope, bounds);
        writes = new Writes(scope, bounds);
    }

    static List<Tool> of(Scope scope, Bounds bounds) {
        Tools tools = new Tools(scope, bounds);
        return Stream.of(tools.listApps(), tools.describeApp(), tools.queryItems(), tools.aggregate(), tools.getItem(),
                tools.storeItem(), tools.deleteItem(), tools.callMethod())
            .filter(tool -> tool.effect() == Effect.READS || !scope.isReadOnly()).toList();
    }

    private Tool listApps() {
        return new Tool("list_apps", "List the apps", Effect.READS, """
            Lists the apps that you may view, as {apps: [{id, title, className}]}. An app is like a table. \
            Start here, then call describe_app.""",
            List.of(FLAG.optional("all", "Also list every other class of the wiki. Try it if an app seems missing"),
                OFFSET), reads::listApps);
    }

    private Tool describeApp() {
        return new Tool("describe_app", "Describe an app", Effect.READS, """
            Gives an app's fields and methods, as {id, title, className, fields, methods}. Call it before you filter \
            or store. A field's type says what it holds:
            - String, Text, Number, Boolean: that.
            - Timestamp: read as epoch milliseconds; written so, or in ISO 8601.
            - Enum: one of its values, which are keys; labels has what a person sees.
            - Reference: the key of an item of the app that its app names. For the keys that it offers, call this \
            tool again with field.
            - Password and Computed: nothing that can be read.
            With multiple, the value is a list. required, unique, min, max and pattern are checked in a store.""",
            List.of(APP, TEXT.optional("field", "Describe only this field; a list or a reference with its choices"),
                TEXT.optional("text", "With field: only the choices that contain this text"),
                COUNT.optional("limit", "With field: how many choices; 50 of a dynamic list by default"),
                COUNT.optional("offset", "With field: how many choices to skip; an answer's nextOffset")),
            reads::describeApp);
    }

    private Tool queryItems() {
        return new Tool("query_items", "Find items", Effect.READS, """
            Finds items, as {items: [{id, data, doc}], total, next}. If there is a next, repeat the call with it as \
            after, for the following page. A page may have fewer items than limit, to stay small; name properties to \
            get more in one. To count or add up, use aggregate.

            The filter language, by example:
              status = 'open' and (hours >= 2.5 or urgent = true)
              status in ('open', 'waiting') and not (subject contains 'it''s')
              tags has 'oak' and owner is not empty
              due < '2026-04-01' or due:month = '2026-06' or doc.date >= @today - 7 days
              owner = @me and status:label = 'In progress'
              customer.city = :city
              customer@Tickets some (status = 'open') and count(customer@Tickets) > 2
            - Operators: =, !=, <, <=, >, >=, in, contains, startsWith, endsWith, is empty, is not empty. A multiple \
            field takes only has, hasAny (…), hasAll (…) and is empty. There is no like.
            - Text goes in single quotes. = is exact; contains, startsWith and endsWith ignore case. An Enum or a \
            Reference is compared by its key, or with :label by its label. An unusual name goes in backticks.
            - A date takes :year, :quarter, :month, :week or :day. @now and @today take + or - hours, days, weeks, \
            months or years.
            - Every item also has doc.title, doc.content, doc.author, doc.date, doc.creator and doc.creationDate.
            - id is no field. Read an id with get_item, or filter by the item's page, as its doc.reference has it: \
            doc.reference in ('Tickets.T-7.WebHome').
            - customer.city follows the Reference field customer, for up to 3 steps. customer@Tickets is the items of \
            the app Tickets whose customer points to this one. It takes some (…), is empty and count(…).""",
            join(join(MATCHING, List.of(TEXT.optional("order", "The sort keys, such as: due desc, name"),
                COUNT.optional("limit", "The most items in the page: 50 by default, and 0 for only the total"),
                TEXT.optional("after", "The next of the page before. Keep query, search and order as they were"),
                COUNT.optional("offset", "How many to skip; not together with after"),
                FLAG.optional("total", "Also count all the matches"))), shown()), reads::queryItems);
    }

    private Tool aggregate() {
        return new Tool("aggregate", "Count and add up items", Effect.READS, """
            Counts and adds up the matching items, as {rows} with one row for each group. The filter language is that \
            of query_items. For example, groupBy ["status", "due:month"] and select ["count", "sum(hours)"] give rows \
            such as {"status": "open", "due:month": "2026-03", "count": 4, "sum(hours)": 9.5}. If there is a \
            nextOffset, repeat the call with it as offset.""",
            join(MATCHING, List.of(
                NAMES.optional("groupBy", "Fields or paths; a date with :year, :quarter, :month, :week or :day"),
                NAMES.optional("select", "count (the default), countDistinct(f), sum(f), avg(f), min(f), max(f)"),
                TEXT.optional("order", "Keys of a row, such as: count desc"),
                COUNT.optional("limit", "The most rows"), OFFSET, LABELS)), reads::aggregate);
    }

    private Tool getItem() {
        return new Tool("get_item", "Read an item", Effect.READS, """
            Reads one item, as {id, data, doc}: data has its fields, and doc its page, with title, content, version \
            and url. Values that are too long for one answer are listed in cut; read on with properties and skip.""",
            join(List.of(APP, ID, TEXT.optional("version", "An earlier version, such as \"2.1\""),
                COUNT.optional("skip", "Leave out so many characters of each text, and members of each list, that"
                    + " properties names")), shown()), reads::getItem);
    }

    private Tool storeItem() {
        return new Tool("store_item", "Create or change an item", Effect.WRITES, """
            Creates an item, or changes the given fields of one and leaves the others alone. Without an id it creates \
            a new one at each call. Gives the item as it is now, with an outcome of created, updated or unchanged. A \
            refused store writes nothing, and names the fields at fault. For example: \
            {"app": "Tickets", "id": "T-7", "data": {"status": "closed", "due": "2026-03-31"}}""",
            List.of(APP, TEXT.optional("id", "The item to change, or to create under this id"),
                OBJECT.optional("data", "The new values by field; null clears one. An Enum takes its key, and a"
                    + " Reference its key or {\"item\": \"the target's id\"}"),
                OBJECT.optional("doc", "The page's title, content or hidden"),
                OBJECT.optional("add", "What to add to numbers and lists, such as {\"qty\": -1, \"tags\": [\"oak\"]}"),
                OBJECT.optional("remove", "What to take from numbers and lists"),
                OBJECT.optional("was", "The values that you read. The store is refused if one has changed since"),
                FLAG.optional("existing", "Fail if there is no such item, rather than create it"),
                TEXT.optional("under", "The id of the item below which a new one is made"),
                TEXT.optional("comment", "For the page's history"),
                FLAG.optional("minor", "Record it as a minor edit")), writes::storeItem);
    }

    private Tool deleteItem() {
        return new Tool("delete_item", "Delete an item", Effect.DELETES, """
            Deletes one item, and gives {deleted: id}. A page that is there for the item alone goes to the recycle \
            bin. Items that refer to it may go or change too, if their field has onDelete; with restrict they keep it \
            from being deleted.""",
            List.of(APP, ID), writes::deleteItem);
    }

    private Tool callMethod() {
        return new Tool("call_method", "Call an app's method", scope.isReadOnly() ? Effect.READS : Effect.WRITES,
            "Runs one of the methods that describe_app lists, and gives {result}. " + (scope.isReadOnly()
                ? "Only those marked readOnly can be called." : "Those that are not marked readOnly may write."),
            List.of(APP, TEXT.required("method", "The method's name"),
                OBJECT.optional("arguments", "The values of its parameters, by name")), writes::callMethod);
    }

    /** Rendering runs the scripts in a text, which could write, or read any app. */
    private List<Argument> shown() {
        List<Argument> plain = List.of(
            NAMES.optional("properties", "The fields to give, if not all; also doc.content and doc.files. For those"
                + " of a related item, use expand"),
            NAMES.optional("expand", "Relations whose items come along in expanded, such as customer"), LABELS);
        return scope.isReadOnly() || !scope.hasEveryApp() ? plain
            : join(plain, List.of(NAMES.optional("rendered", "Text fields to add as HTML, in doc.rendered")));
    }

    private static List<Argument> join(List<Argument> first, List<Argument> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
