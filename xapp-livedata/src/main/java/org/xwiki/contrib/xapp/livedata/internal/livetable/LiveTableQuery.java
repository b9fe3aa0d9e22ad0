package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.QueryField;
import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Storage;
import org.xwiki.contrib.xapp.livedata.internal.table.Conditions;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/** A Live Table's request, read as XWiki's own result page reads it. */
record LiveTableQuery(App app, Function<String, String[]> parameters, MatchingPages pages, Items items) {
    private static final String LOCATION = "doc.location";

    private static final String CONTAINS = "contains";

    private static final List<String> PLACES = List.of(LOCATION, "doc.fullName", "doc.space", "doc.name");

    private static final QueryField REFERENCE = ItemQuery.field(DocKey.REFERENCE.fullName());

    private static final int USUAL_LIMIT = 15;

    String text(String parameter) {
        return values(parameter).stream().findFirst().orElse("");
    }

    List<String> values(String parameter) {
        return Stream.ofNullable(parameters.apply(parameter)).flatMap(Stream::of).toList();
    }

    List<String> columns() {
        return List.of(StringUtils.split(text("collist"), ','));
    }

    /** Counted from 0. */
    int offset() {
        return Math.max(1, NumberUtils.toInt(text("offset"))) - 1;
    }

    /** What the table holds, whatever its reader types. */
    Filter scope(boolean showsHidden) {
        Stream<String> ofOtherClasses = columns().stream().map(column -> column + "_class")
            .filter(parameter -> !text(parameter).equals(app.className()));
        Stream.concat(Stream.of("parent", "orphaned"), ofOtherClasses)
            .filter(parameter -> !text(parameter).isEmpty() && !columns().contains(parameter)).findFirst()
            .ifPresent(parameter -> {
                throw Errors.badRequest("xapp's result page does not take " + Errors.quote(parameter)
                    + "; remove the option resultPage from this table");
            });
        Filter scope = Filter.EVERYTHING;
        if (!showsHidden && List.of(StringUtils.split(text("queryFilters"), ", ")).contains("hidden")
            && pages.anyHidden(app)) {
            scope = scope.and(ItemQuery.field(DocKey.HIDDEN.fullName()).ne(true));
        }
        String space = option("space");
        if (!space.isEmpty()) {
            scope = scope.and(pages.exactly(app, REFERENCE.startsWith(space), page -> page.space().equals(space)));
        }
        return option("location").isEmpty() ? scope : scope.and(located(option("location"), PageRef::toString));
    }

    /** A column of that name owns the parameter. */
    private String option(String name) {
        return columns().contains(name) ? "" : text(name);
    }

    /** What is typed above the columns. */
    Filter filter() {
        return new Filter.All(columns().stream().filter(name -> !text(name).isEmpty()).map(name -> {
            if (PLACES.contains(name)) {
                return place(name, text(name));
            }
            return queryable(name).map(this::filter).orElse(Filter.EVERYTHING);
        }).toList());
    }

    ItemQuery page(Filter filter) {
        String key = text("sort");
        boolean descending = !text("dir").isEmpty() && !text("dir").equalsIgnoreCase("asc");
        Optional<String> sorted = PLACES.contains(key) ? Optional.of(DocKey.REFERENCE.fullName())
            : queryable(key).filter(column -> !column.isMultiple()).map(TableColumn::id);
        return ItemQuery.where(filter).total(true).offset(offset())
            .limit(NumberUtils.toInt(text("limit"), USUAL_LIMIT))
            .orderBy(sorted.stream().map(name -> new Sort(name, descending)).toArray(Sort[]::new));
    }

    /** Like XWiki, the table passes over a filter or an order on a password or a masked address. */
    private Optional<TableColumn> queryable(String name) {
        return TableColumn.own(app, name).filter(column -> column.field() == null || !items.isMasked(column.field()));
    }

    private Filter filter(TableColumn column) {
        List<String> texts = values(column.id());
        List<String> matches = values(column.id() + "_match");
        List<Filter> parts = IntStream.range(0, texts.size()).mapToObj(i -> condition(column,
            matches.isEmpty() ? "" : matches.get(i < matches.size() ? i : 0), texts.get(i))).toList();
        return text(column.id() + "/join_mode").equalsIgnoreCase("or") ? new Filter.Any(parts) : new Filter.All(parts);
    }

    private Filter condition(TableColumn column, String match, String text) {
        boolean listed = column.field() != null && column.field().property().xwikiType().endsWith("List");
        String operator = switch (match) {
            case "partial" -> CONTAINS;
            case "prefix" -> "startsWith";
            case "empty", "before", "after" -> match;
            case "" -> listed ? "equals" : CONTAINS;
            default -> "equals";
        };
        // In a list that it keeps as one text, XWiki too finds only whole keys.
        if (column.isMultiple() && column.field().storage() != Storage.STRING_LIST
            && List.of(CONTAINS, "startsWith").contains(operator)) {
            List<String> keys = pages.keys(app, column.operand().column()).stream()
                .filter(key -> Conditions.matches(key, operator, text)).toList();
            return new Filter.Any(Sql.chunks(keys).stream().map(ItemQuery.field(column.id())::hasAny).toList());
        }
        try {
            return Conditions.of(column, column.type() == FieldType.NUMBER ? "near" : operator, text);
        } catch (XAppException e) {
            // The table asks at each key that is pressed, so half a number or date is no mistake.
            return Conditions.NOTHING;
        }
    }

    private Filter place(String column, String text) {
        return switch (column) {
            case LOCATION -> located(text, page -> page.name().equals(PageRef.HOME) ? page.space() : page.toString());
            case "doc.space" -> pages.exactly(app, REFERENCE.contains(text),
                page -> Strings.CI.contains(page.space(), text));
            // A reference escapes the dots in a name.
            case "doc.name" -> pages.exactly(app, REFERENCE.contains(text.replace("\\", "\\\\").replace(".", "\\.")),
                page -> Strings.CI.contains(page.name(), text));
            default -> REFERENCE.contains(text);
        };
    }

    /** In {@code a/b}, b comes at some level below a. */
    private Filter located(String text, Function<PageRef, String> location) {
        String[] parts = String.join("/./", text.toLowerCase(Locale.ROOT).split("/", -1)).split("/");
        Filter rough = new Filter.All(Stream.of(text.split("/")).filter(part -> !part.isEmpty())
            .map(REFERENCE::contains).toList());
        return pages.exactly(app, rough, page -> {
            String rest = location.apply(page).toLowerCase(Locale.ROOT);
            for (String part : parts) {
                int at = rest.indexOf(part);
                if (at < 0) {
                    return false;
                }
                rest = rest.substring(at + part.length());
            }
            return true;
        });
    }
}
