package org.xwiki.contrib.xapp.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.Catalog;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.Items;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

/** Runs the query of a reference field. No right is checked. */
@Component(roles = ChoiceReader.class)
@Singleton
public class ChoiceReader {
    @Inject
    private Catalog catalog;

    @Inject
    private Classes classes;

    @Inject
    private Database database;

    @Inject
    private Items items;

    /**
     * @param narrow may leave out what is not wanted; a field's own query is always run whole
     * @param rowsAtOnce how many to read with one statement, as they are needed; 0 for all
     */
    Stream<Choice> read(App app, ReferenceField field, UnaryOperator<ChoiceQuery> narrow, int rowsAtOnce) {
        return (field.hasOwnQuery() ? ownRows(app, field) : rows(field, narrow, rowsAtOnce)).map(Choice::of)
            .filter(choice -> !choice.key().isEmpty());
    }

    private Stream<Object[]> rows(ReferenceField field, UnaryOperator<ChoiceQuery> narrow, int rowsAtOnce) {
        App target = field.targetClass().flatMap(catalog::ofClass).orElse(null);
        boolean unset = field.isDatabaseList() && field.targetClass().isEmpty()
            && (field.property().setting("idField") + field.property().setting("valueField")).isBlank();
        if (unset || target == null && field.targetClass().isPresent()) {
            return Stream.empty();
        }
        ChoiceQuery query = narrow.apply(new ChoiceQueryBuilder(field, target, items::isMasked).build());
        IntFunction<List<Object[]>> batch =
            index -> database.query(query.hql(), query.parameters(), index * rowsAtOnce, rowsAtOnce);
        AtomicInteger next = new AtomicInteger();
        return Stream.iterate(batch.apply(0), rows -> !rows.isEmpty(),
            rows -> rowsAtOnce == 0 || rows.size() < rowsAtOnce ? List.of() : batch.apply(next.incrementAndGet()))
            .flatMap(List::stream);
    }

    private Stream<Object[]> ownRows(App app, ReferenceField field) {
        try {
            OwnQuery query = OwnQuery.of(classes.listQuery(app.classPage(), field.name()));
            return database.query(query.hql(), Map.of(), 0, 0).stream().map(query::normalize);
        } catch (RuntimeException e) {
            // A time-out in the query's own Velocity comes wrapped.
            Deadline.check();
            throw e instanceof XAppException ? e
                : Errors.internal("The query of the field " + field.name() + " failed", e);
        }
    }
}
