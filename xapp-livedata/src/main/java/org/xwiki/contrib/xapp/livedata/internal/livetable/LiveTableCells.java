package org.xwiki.contrib.xapp.livedata.internal.livetable;

import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.xwiki.contrib.xapp.Item;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.ItemRef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.livedata.internal.table.Display;
import org.xwiki.contrib.xapp.livedata.internal.table.Html;
import org.xwiki.contrib.xapp.livedata.internal.table.TableColumn;

/** A field's cell as XWiki's own result page gives it: HTML, whether or not the column asks for that. */
record LiveTableCells(App app, Display display) {
    /** One line of words, which means the same in every wiki syntax. */
    private static final Pattern PLAIN = Pattern.compile("\\p{L}(?:[\\p{L}\\p{N},.?']|[ -](?=[\\p{L}\\p{N}]))*+ ?");

    String html(Field field, Item item) {
        if (field.type() == FieldType.PASSWORD) {
            return "********";
        }
        if (field.pageProperty() == PageProperty.TITLE) {
            return Html.text(display.title(app, item));
        }
        if (field.pageProperty() == PageProperty.CONTENT) {
            return display.render(renderer -> renderer.content(Display.page(item)));
        }
        if (!field.isReadable() || !field.property().setting("customDisplay").isBlank() && !field.isEmail()) {
            return rendered(field, item);
        }
        TableColumn column = TableColumn.own(app, field.name()).orElseThrow();
        Object value = column.value(item);
        if (value == null || "".equals(value)) {
            return "";
        }
        return switch (field.type()) {
            case BOOLEAN -> display.yesOrNo(app, field, (Boolean) value);
            case TIMESTAMP -> Html.text(display.format(column).format(new Date((Long) value)));
            case TEXT -> isPlain(field, (String) value) ? "<p>" + value.toString().strip() + "</p>"
                : rendered(field, item);
            case ENUM, REFERENCE -> list(column, item);
            default -> field.isEmail() && !value.toString().contains("...@")
                ? Html.link("mailto:" + value, value.toString()) : Html.text(value.toString());
        };
    }

    /** The stored value, as Velocity would print it. */
    String value(Field field, Item item) {
        if (!field.isReadable()) {
            return field.type() == FieldType.PASSWORD ? "********" : "";
        }
        Object value = item.get(field.name());
        if (value instanceof Boolean truth) {
            return truth ? "1" : "0";
        }
        return value == null ? "" : String.valueOf(field.toStored(value));
    }

    /** Where a single DB list or page field leads. */
    String url(Field field, Item item) {
        boolean leads = !field.isMultiple() && List.of("DBList", "Page").contains(field.property().xwikiType());
        return leads ? PageRef.tryParse(Strings.CS.removeStart((String) item.get(field.name()),
            display.wikiId() + ':')).map(page -> display.url(page, "view")).orElse("") : "";
    }

    private String list(TableColumn column, Item item) {
        if (column.field() instanceof ReferenceField reference && !reference.isDatabaseList()) {
            return display.links(column, item);
        }
        return Html.text(String.join(StringUtils.defaultIfEmpty(column.field().property().setting("separator"), " "),
            column.labels(item)));
    }

    private static boolean isPlain(Field field, String text) {
        String kind = field.property().setting("contenttype").toLowerCase(Locale.ROOT);
        String editor = field.property().setting("editor");
        return (kind.equals("fullyrenderedtext") || kind.isEmpty() && !editor.equalsIgnoreCase("puretext"))
            && PLAIN.matcher(text).matches();
    }

    private String rendered(Field field, Item item) {
        ItemRef place = ItemRef.of(item).orElseThrow();
        return display.render(renderer -> renderer.field(place.page(), app.className(), place.number(), field.name()));
    }
}
