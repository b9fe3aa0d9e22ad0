package org.xwiki.contrib.xapp.macros.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.inject.Named;
import javax.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Sort;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.block.GroupBlock;
import org.xwiki.rendering.transformation.MacroTransformationContext;

/** Live Data on the source {@code xapp}, with a fixed query. An export has a plain table of the same rows. */
@Component
@Named("xappTable")
@Singleton
public class TableMacro extends AbstractXAppMacro<TableParameters> {
    private static final int MOST_PRINTED_ROWS = 1000;

    /** XWiki's own most for a page of Live Data. */
    private static final int LARGEST_PAGE = 1000;

    private static final String QUERY = "query";

    public TableMacro() {
        super("table", "App table", "A table of an app's items, which readers can filter, sort, edit and export.",
            TableParameters.class);
    }

    @Override
    Map<String, Object> options(TableParameters parameters) {
        return given("export", parameters.isExport());
    }

    @Override
    List<String> texts() {
        return Stream.of("xlsx", "csv", "busy", "done").map(key -> "macro.export." + key).toList();
    }

    @Override
    List<Block> placeholder(TableParameters parameters, MacroTransformationContext context) {
        Terms terms = terms(parameters);
        if (parameters.getPageSize() < 1 || parameters.getPageSize() > LARGEST_PAGE) {
            throw Errors.badRequest(terms.texts().get("macro.pageSize", LARGEST_PAGE));
        }
        List<String> columns = chosenColumns(parameters);
        // Live Data would say only that it failed. This checks every name, and reads no item until it is written.
        terms.app().exportItems(given(QUERY, parameters.getQuery(), "order", parameters.getOrder(), "properties",
            PrintedRows.exported(columns)));

        Map<String, String> liveData = new HashMap<>();
        given("source", "xapp", "sourceParameters", given("app", terms.app().getId(), QUERY, parameters.getQuery())
            .entrySet().stream()
            .map(each -> each.getKey() + '=' + URLEncoder.encode((String) each.getValue(), StandardCharsets.UTF_8))
            .collect(Collectors.joining("&")), "properties", String.join(",", columns), "sort", sort(parameters),
            "limit", parameters.getPageSize(), "description", parameters.getTitle())
            .forEach((key, value) -> liveData.put(key, value.toString()));
        List<Block> blocks = new ArrayList<>(host.liveData(liveData, context));
        if (host.output() != MacroHost.Output.SCREEN) {
            blocks.add(new GroupBlock(super.placeholder(parameters, context), Map.of("class", "xapp-macro-note")));
        }
        return blocks;
    }

    @Override
    List<Block> print(TableParameters parameters, Terms terms) {
        Application app = terms.app();
        List<Term> columns = printedColumns(parameters, app).stream().map(terms::describe).toList();
        List<List<String>> rows = PrintedRows.read(app,
            given(QUERY, parameters.getQuery(), "order", order(parameters, terms)), columns, MOST_PRINTED_ROWS);
        List<Block> blocks = new ArrayList<>();
        if (StringUtils.isNotBlank(parameters.getTitle())) {
            blocks.add(Blocks.caption(parameters.getTitle()));
        }
        blocks.add(rows.isEmpty() ? Blocks.paragraph(terms.texts().get("macro.noItem"))
            : Blocks.table(columns.stream().map(Term::label).toList(), rows));
        if (rows.size() == MOST_PRINTED_ROWS
            && app.aggregate(given(QUERY, parameters.getQuery())).get(0).get("count") instanceof Number total
            && total.longValue() > rows.size()) {
            blocks.add(Blocks.paragraph(terms.texts().get("macro.firstRows", rows.size(), total)));
        }
        return blocks;
    }

    private static List<String> chosenColumns(TableParameters parameters) {
        return Terms.split(parameters.getProperties(), ',').stream().map(Terms::unquote).distinct().toList();
    }

    /** By default those of the source: the fields, after the page's title unless one of them is that. */
    private static List<String> printedColumns(TableParameters parameters, Application app) {
        List<String> columns = new ArrayList<>(chosenColumns(parameters));
        if (columns.isEmpty()) {
            columns.add(PrintedRows.TITLE);
            app.getSchema().forEach((name, field) -> {
                if ("String".equals(field.get("type")) && "ComputedField".equals(field.get("xwikiType"))) {
                    columns.remove(PrintedRows.TITLE);
                }
                if (!Set.of("Password", "Computed").contains(field.get("type"))) {
                    columns.add(name);
                }
            });
        }
        columns.remove(PrintedRows.ACTIONS);
        return columns;
    }

    private static List<Sort> sorts(TableParameters parameters) {
        return Terms.split(parameters.getOrder(), ',').stream().map(key -> new Sort(
            Terms.unquote(key.replaceFirst("(?i)\\s+(asc|desc)$", "")), key.matches("(?is).*\\sdesc"))).toList();
    }

    /** As Live Data writes it. */
    private static String sort(TableParameters parameters) {
        return sorts(parameters).stream().map(sort -> sort.key() + (sort.descending() ? ":desc" : ":asc"))
            .collect(Collectors.joining(","));
    }

    /** As the source sorts on a screen: lists by their labels. */
    private static List<String> order(TableParameters parameters, Terms terms) {
        return sorts(parameters).stream()
            .map(sort -> terms.describe(sort.key()).shownKey() + (sort.descending() ? " desc" : "")).toList();
    }
}
