package org.xwiki.contrib.xapp.macros.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import javax.inject.Named;
import javax.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.rendering.block.Block;

/** A chart of an aggregate. Only a browser draws it, so an export has its figures as a table. */
@Component
@Named("xappChart")
@Singleton
public class ChartMacro extends AbstractXAppMacro<ChartParameters> {
    private static final String LABEL = ":label";

    public ChartMacro() {
        super("chart", "App chart", "A bar, line or pie chart of an app's items.", ChartParameters.class);
    }

    @Override
    Map<String, Object> options(ChartParameters parameters) {
        Map<String, Object> options = aggregate(parameters);
        options.putAll(given("type", parameters.getType().name().toLowerCase(Locale.ROOT),
            "title", parameters.getTitle()));
        return options;
    }

    @Override
    List<String> texts() {
        return Stream.concat(Texts.TERMS.stream(), Stream.of("title", "picture.bar", "picture.line", "picture.pie",
            "table", "empty", "tooManyTerms", "tooManySeries", "onePie", "negativePie", "noDates")
            .map(key -> "chart." + key)).toList();
    }

    @Override
    boolean drawsInPrint() {
        return true;
    }

    @Override
    List<Block> print(ChartParameters parameters, Terms terms) {
        List<Map<String, Object>> rows = terms.app().aggregate(aggregate(parameters));
        if (rows.isEmpty()) {
            return List.of(Blocks.paragraph(terms.texts().get("chart.empty")));
        }
        Set<String> keys = rows.get(0).keySet();
        List<Term> columns = keys.stream()
            .filter(key -> !key.endsWith(LABEL) || !keys.contains(key.substring(0, key.lastIndexOf(':'))))
            .map(terms::describe).toList();
        Block table = Blocks.table(columns.stream().map(Term::label).toList(), rows.stream().map(row -> columns.stream()
            .map(column -> column.formatOrNone(row.getOrDefault(column.key() + LABEL, row.get(column.key())))).toList())
            .toList());
        return StringUtils.isBlank(parameters.getTitle()) ? List.of(table)
            : List.of(Blocks.caption(parameters.getTitle()), table);
    }

    private static Map<String, Object> aggregate(ChartParameters parameters) {
        return given("query", parameters.getQuery(), "groupBy", parameters.getGroupBy(), "select",
            parameters.getSelect(), "order", parameters.getOrder(), "limit", parameters.getLimit(), "labels", true);
    }
}
