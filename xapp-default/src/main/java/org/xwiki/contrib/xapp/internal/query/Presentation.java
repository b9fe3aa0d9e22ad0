package org.xwiki.contrib.xapp.internal.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.ItemQuery;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.item.Selection;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.ResolvedQuery;

/**
 * What comes with each item of an answer.
 *
 * @param rendered by the name that the caller gave, the fields to add as HTML
 */
record Presentation(App app, Selection selection, Expansion expansion, boolean labels, Map<String, Field> rendered) {
    /** @param unchosen what comes if the query does not choose its properties */
    static Presentation of(ResolvedQuery resolved, ItemQuery query, Selection unchosen) {
        App app = resolved.app();
        Expansion expansion = new Expansion();
        query.expanded().forEach(name -> expansion.add(resolved.names().expansion(app, name)));
        // A field that is expanded is returned too.
        Selection selection = query.chosenProperties().map(names -> Selection.of(app,
            Stream.concat(names.stream().map(Terms::unquote), expansion.fields()).toList())).orElse(unchosen);
        Map<String, Field> rendered = new LinkedHashMap<>();
        query.renderedNames().stream().map(Terms::unquote).forEach(name -> rendered.put(name, text(app, name)));
        return new Presentation(app, selection, expansion, query.hasLabels(), rendered);
    }

    /** What it takes to read some operands off each item. */
    static Presentation of(App app, List<Operand> operands) {
        Expansion expansion = new Expansion();
        operands.forEach(expansion::add);
        Stream<String> own = operands.stream().filter(operand -> operand.path().isEmpty() && !operand.isClosed())
            .map(operand -> operand.column().name());
        return new Presentation(app, Selection.of(app, Stream.concat(own, expansion.fields()).toList()), expansion,
            false, Map.of());
    }

    private static Field text(App app, String name) {
        Field field = app.fields().containsKey(name) || DocKey.named(name).isEmpty() ? app.field(name)
            : app.pageFields().values().stream().filter(part -> part.name().equals(name)).findFirst().orElse(null);
        if (field == null || field.type() != FieldType.STRING && field.type() != FieldType.TEXT) {
            throw Errors.badRequest("Only a text field, doc.title or doc.content can be rendered, and "
                + Errors.quote(name) + " is none");
        }
        return field;
    }
}
