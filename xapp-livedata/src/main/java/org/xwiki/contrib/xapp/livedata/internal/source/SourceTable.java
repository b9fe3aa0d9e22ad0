package org.xwiki.contrib.xapp.livedata.internal.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.resolve.Operand;
import org.xwiki.contrib.xapp.internal.query.resolve.Resolver;
import org.xwiki.contrib.xapp.internal.query.resolve.Suffix;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/**
 * What a source's parameters name.
 *
 * @param fixed the filter that readers cannot lift
 * @param shownAsHtml the properties that the browser was told to insert as HTML
 */
record SourceTable(App app, Application application, Filter fixed, Resolver names, Set<String> shownAsHtml) {
    static final String ID = "@id";

    static final String ACTIONS = "_actions";

    static final String FILES = DocKey.HAS_FILES.name();

    /** The columns of a table that names none. */
    List<String> usualProperties() {
        Stream<String> title = app.fields().values().stream()
            .anyMatch(field -> field.pageProperty() == PageProperty.TITLE) ? Stream.of()
                : Stream.of(DocKey.TITLE.fullName());
        return Stream.of(title, app.readableFields().stream().map(Field::name), Stream.of(ACTIONS))
            .flatMap(Function.identity()).toList();
    }

    /** Empty for the three properties that are no value of an item. */
    Optional<TableColumn> column(String property) {
        if (!app.fields().containsKey(property) && List.of(ID, ACTIONS, FILES).contains(property)) {
            return Optional.empty();
        }
        return TableColumn.own(app, property).or(() -> {
            Operand operand = names.operand(app, property);
            if (operand.field() == null && !operand.isClosed() && DocKey.named(operand.column().name()).isEmpty()) {
                throw Errors.badRequest("A table cannot have the column " + Errors.quote(property)
                    + "; it takes fields, doc keys and paths");
            }
            // Cells show labels anyway, and sort as a query does.
            boolean plain = operand.suffix() == Suffix.LABEL || operand.suffix() == Suffix.NATURAL;
            return Optional.of(plain ? new TableColumn(property.substring(0, property.lastIndexOf(':')),
                operand.with(null)) : new TableColumn(property, operand));
        });
    }
}
