package org.xwiki.contrib.xapp.platform.internal;

import java.sql.Timestamp;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;

import org.dom4j.Element;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;
import com.xpn.xwiki.objects.BaseProperty;
import com.xpn.xwiki.objects.classes.PropertyClass;

/**
 * The values of a version that was archived while its class lacked their fields, as happens to every entry that a XAR
 * or an extension brings before the class. XWiki writes them with {@code toString} and reads them back as empty, so
 * a revert would wipe the item.
 */
final class UndeclaredValues {
    private UndeclaredValues() {
    }

    /** Gives them back to {@code old}, from its archived objects, where the class has those fields now. */
    static void restore(XWikiDocument old, List<Element> archived, XWikiDocument current, XWikiContext context) {
        old.getXObjects().forEach((classReference, objects) -> {
            String className = Documents.page(classReference).toString();
            for (Element element : archived) {
                String number = element.elementText("number");
                if (className.equals(element.elementText("className")) && number != null) {
                    int index = Integer.parseInt(number);
                    restore(old.getXObject(classReference, index), element,
                        current.getXObject(classReference, index), context);
                }
            }
        });
    }

    private static void restore(BaseObject object, Element archived, BaseObject now, XWikiContext context) {
        Element definition = archived.element("class");
        if (object == null || definition == null) {
            return;
        }
        // Beside its fields a class has settings, such as its name, which hold only text.
        List<String> declared =
            definition.elements().stream().filter(each -> !each.isTextOnly()).map(Element::getName).toList();
        archived.elements("property").stream().flatMap(property -> property.elements().stream())
            .filter(value -> !declared.contains(value.getName()) && !value.getText().isEmpty()).forEach(value -> {
                if (object.getXClass(context).get(value.getName()) instanceof PropertyClass field) {
                    put(object, field, value.getText(), now);
                }
            });
    }

    private static void put(BaseObject object, PropertyClass field, String text, BaseObject now) {
        Object present = now != null && now.safeget(field.getName()) instanceof BaseProperty<?> known
            ? known.getValue() : null;
        Object value = value(field, text, present);
        if (value != null) {
            BaseProperty<?> property = field.newProperty();
            property.setValue(value);
            object.safeput(field.getName(), property);
        }
    }

    /** Null if the text is of another type than the field has now. */
    private static Object value(PropertyClass field, String text, Object present) {
        try {
            return switch (Storages.of(field)) {
                case STRING, LARGE_STRING -> text;
                case INTEGER -> Integer.valueOf(text);
                case LONG -> Long.valueOf(text);
                case FLOAT -> Float.valueOf(text);
                case DOUBLE -> Double.valueOf(text);
                case DATE -> date(text, present);
                case STRING_LIST, DB_LIST -> list(text, present);
                case NONE -> null;
            };
        } catch (IllegalArgumentException | ParseException e) {
            return null;
        }
    }

    /** The text may have lost the milliseconds, which the page still knows if the value has not changed. */
    private static Date date(String text, Object present) throws ParseException {
        if (present instanceof Date date && new Date(date.getTime()).toString().equals(text)) {
            return new Date(date.getTime());
        }
        return Character.isDigit(text.charAt(0)) ? Timestamp.valueOf(text)
            : new SimpleDateFormat("EEE MMM d HH:mm:ss z yyyy", Locale.US).parse(text);
    }

    /** Likewise, the text does not tell a comma in a key from one between keys. */
    private static List<?> list(String text, Object present) {
        if (present instanceof List<?> list && new ArrayList<>(list).toString().equals(text)) {
            return new ArrayList<>(list);
        }
        boolean printed = text.startsWith("[") && text.endsWith("]");
        List<String> keys = printed ? List.of(text.substring(1, text.length() - 1).split(", ")) : List.of(text);
        return new ArrayList<>(keys.stream().filter(key -> !key.isEmpty()).toList());
    }
}
