package org.xwiki.contrib.xapp.macros.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import javax.inject.Named;
import javax.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.rendering.block.Block;

/** One figure about an app's items, which can stand in a sentence. */
@Component
@Named("xappValue")
@Singleton
public class ValueMacro extends AbstractXAppMacro<ValueParameters> {
    private static final String ONE_VALUE = "macro.oneValue";

    public ValueMacro() {
        super("value", "App value", "One figure about an app's items, such as their number or a sum.",
            ValueParameters.class);
    }

    @Override
    public boolean supportsInlineMode() {
        return true;
    }

    @Override
    Map<String, Object> options(ValueParameters parameters) {
        return given("query", parameters.getQuery(), "select",
            StringUtils.defaultIfBlank(parameters.getSelect(), "count"));
    }

    @Override
    List<String> texts() {
        return Stream.concat(Texts.TERMS.stream(), Stream.of(ONE_VALUE)).toList();
    }

    @Override
    List<Block> print(ValueParameters parameters, Terms terms) {
        Map<String, Object> row = terms.app().aggregate(options(parameters)).get(0);
        if (row.size() != 1) {
            throw Errors.badRequest(terms.texts().get(ONE_VALUE));
        }
        String key = row.keySet().iterator().next();
        return Blocks.text(terms.describe(key).formatOrNone(row.get(key)));
    }
}
