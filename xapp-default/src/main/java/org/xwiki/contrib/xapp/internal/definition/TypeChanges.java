package org.xwiki.contrib.xapp.internal.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.claim.ItemRows;
import org.xwiki.contrib.xapp.internal.constraint.Expect;
import org.xwiki.contrib.xapp.internal.constraint.Mistake;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.Fields;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.JoinedList;
import org.xwiki.contrib.xapp.internal.field.ListField;
import org.xwiki.contrib.xapp.internal.field.NumberField;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemNames;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.spi.Storage;

/** Refuses a change of a field's type that would lose a value. XWiki's own migration would do so in silence. */
@Component(roles = TypeChanges.class)
@Singleton
public class TypeChanges {
    private static final int MOST_KEPT = 1_000;

    private static final int MOST_NAMED = 5;

    @Inject
    private Database database;

    @Inject
    private ItemNames names;

    /** @param properties those of the class now, disabled ones included */
    void check(App present, List<PropertyDef> properties, List<PropertyDef> changed) {
        List<Mistake> mistakes = new ArrayList<>();
        for (PropertyDef property : changed) {
            properties.stream().filter(old -> old.name().equals(property.name())).forEach(old -> Mistake.note(mistakes,
                "fields." + old.name() + ".type",
                () -> check(present, Fields.of(old, present.context()), Fields.of(property, present.context()))));
        }
        Mistake.refuse(mistakes);
    }

    private void check(App app, Field former, Field field) {
        if (former.property().xwikiType().equals(field.property().xwikiType()) && former.type() == field.type()
            && former.storage() == field.storage() && former.isMultiple() == field.isMultiple()
            && key(former).equals(key(field))) {
            return;
        }
        Expect.that(Stream.of(former, field).allMatch(each -> each.pageProperty() == null && each.isReadable()),
            "A password, a computed field, a Title and a Content keep their type. Add another field instead");
        List<ItemRef> losing = new ArrayList<>();
        boolean rekeyed = former instanceof ReferenceField && field instanceof ReferenceField
            && !key(former).equals(key(field));
        ItemRows.forEachChunk(database, app, List.of(former), rows -> rows.stream()
            .filter(row -> !texts(row.value(former)).isEmpty()
                && (rekeyed || !survives(app, former, field, row.stored().get(former))))
            .limit(MOST_KEPT - losing.size()).forEach(row -> losing.add(row.place())));
        if (!losing.isEmpty()) {
            List<String> known = names.viewable(app, losing, MOST_NAMED).stream().map(Errors::quote).toList();
            throw new InvalidValue("type", "This would lose the values of some items"
                + (known.isEmpty() ? "" : ", such as " + String.join(", ", known)));
        }
    }

    private static String key(Field field) {
        return field instanceof ReferenceField list ? list.keyField().orElse("") : "";
    }

    private static boolean survives(App app, Field former, Field field, Object stored) {
        try {
            Object held = former.storage() == Storage.STRING_LIST ? former.read(stored) : stored;
            Object value = field.read(former.storage() == field.storage() ? held : migrated(held, field));
            if (field.storage() == Storage.STRING || field.storage() == Storage.DB_LIST) {
                texts(value).forEach(text -> app.context().checkText(text, app.context().stringLength()));
            }
            boolean dates = former.type() == FieldType.TIMESTAMP || field.type() == FieldType.TIMESTAMP;
            return (!dates || former.type() == field.type()) && texts(value).equals(texts(former.read(stored)));
        } catch (InvalidValue | NumberFormatException e) {
            return false;
        }
    }

    /** What XWiki would store in the field's new table. */
    private static Object migrated(Object stored, Field field) {
        if (stored instanceof List<?> members) {
            // Only a list takes a list: any other field would get its printed form.
            Object taken = field.isMultiple() ? members : members.get(0);
            return field instanceof ListField ? joined(taken, field) : null;
        }
        return switch (field.storage()) {
            case INTEGER -> stored instanceof Number number ? number.intValue() : Integer.valueOf(stored.toString());
            case LONG -> stored instanceof Number number ? number.longValue() : Long.valueOf(stored.toString());
            case FLOAT -> stored instanceof Number number ? number.floatValue() : Float.valueOf(stored.toString());
            case DOUBLE -> stored instanceof Number number ? number.doubleValue() : Double.valueOf(stored.toString());
            case STRING_LIST, DB_LIST -> stored instanceof String ? joined(List.of(stored), field) : null;
            default -> field.isMultiple() ? null : stored.toString();
        };
    }

    private static Object joined(Object value, Field field) {
        if (!(value instanceof List) || field.storage() == Storage.DB_LIST) {
            return value;
        }
        return field.storage() == Storage.STRING_LIST ? JoinedList.join(ListField.keys(value), '|') : null;
    }

    private static List<String> texts(Object value) {
        return value instanceof Number ? List.of(NumberField.decimal(value).stripTrailingZeros().toPlainString())
            : ListField.keys(value instanceof Boolean ? value.toString() : value);
    }
}
