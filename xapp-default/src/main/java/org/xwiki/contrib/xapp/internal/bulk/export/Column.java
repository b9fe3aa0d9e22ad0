package org.xwiki.contrib.xapp.internal.bulk.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;

/** One column of an export. */
record Column(String name, FieldType type, Function<Item, Object> value) {
    /** The id, then the named fields and {@code doc.} keys in the order given; null names every field. */
    static List<Column> of(App app, List<String> properties) {
        List<Column> columns = new ArrayList<>(List.of(new Column(Columns.ID, FieldType.STRING, Item::getId)));
        Stream<String> names = properties != null ? properties.stream().distinct()
            : app.readableFields().stream().map(Field::name);
        names.forEach(name -> columns.add(app.fields().containsKey(name)
            ? new Column(name, app.field(name).type(), item -> item.get(name)) : ofPage(name)));
        return columns;
    }

    private static Column ofPage(String name) {
        String key = name.substring(Columns.DOC.length());
        FieldType type = switch (key) {
            case "date", "creationDate" -> FieldType.TIMESTAMP;
            case "objectNumber" -> FieldType.NUMBER;
            case "hidden" -> FieldType.BOOLEAN;
            default -> FieldType.STRING;
        };
        return new Column(name, type, item -> item.getDoc().get(key));
    }
}
