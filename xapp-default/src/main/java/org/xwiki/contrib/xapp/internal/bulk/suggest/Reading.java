package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.List;
import java.util.Objects;

import org.xwiki.contrib.xapp.internal.Options;
import org.xwiki.contrib.xapp.internal.bulk.cell.Cells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Conventions;
import org.xwiki.contrib.xapp.internal.bulk.table.Table;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;

/** A table, with what the caller says of its cells. */
record Reading(Table table, Options options, FieldContext context, Warnings warnings) {
    /** New ones, which have learnt nothing from any cell yet. */
    Conventions conventions() {
        return new Conventions(options);
    }

    Cells cells(Field field, Conventions conventions) {
        return conventions.cells(field, table, context.zone(), Kind.keysOf(field));
    }

    List<String> givenEmptyWords() {
        return Objects.requireNonNullElse(options.names("empty"), List.of());
    }
}
