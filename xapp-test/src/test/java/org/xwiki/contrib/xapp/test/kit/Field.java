package org.xwiki.contrib.xapp.test.kit;

import java.util.Map;
import java.util.TreeMap;

/** One property of a class. Each change gives a new field. */
public record Field(String name, String type, Map<String, String> settings) {
    /** @param type the name of XWiki's property class without "Class", such as DBTreeList, Email or Timezone */
    public static Field of(String name, String type) {
        return new Field(name, type, Map.of("prettyName", name, "disabled", "0"));
    }

    public static Field string(String name) {
        return of(name, "String");
    }

    public static Field textArea(String name) {
        return of(name, "TextArea");
    }

    public static Field number(String name) {
        return number(name, "long");
    }

    /** @param numberType integer, long, float or double */
    public static Field number(String name, String numberType) {
        return of(name, "Number").with("numberType", numberType);
    }

    public static Field bool(String name) {
        return of(name, "Boolean");
    }

    public static Field date(String name) {
        return of(name, "Date").with("dateFormat", "dd/MM/yyyy HH:mm:ss").with("emptyIsToday", 0);
    }

    public static Field password(String name) {
        return of(name, "Password");
    }

    /** @param values as XWiki writes them: {@code oak=Oak|elm} */
    public static Field staticList(String name, String values) {
        return of(name, "StaticList").with("values", values);
    }

    /** A DB list of the pages that hold an object of a class. */
    public static Field dbList(String name, String className) {
        return of(name, "DBList").with("classname", className).with("idField", "doc.fullName");
    }

    /** The Title field of App Within Minutes. */
    public static Field title(String name) {
        return of(name, "ComputedField").with("customDisplay", "{{include reference=\"AppWithinMinutes.Title\"/}}");
    }

    /** The Content field of App Within Minutes. */
    public static Field content(String name) {
        return of(name, "ComputedField").with("customDisplay", "{{include reference=\"AppWithinMinutes.Content\"/}}");
    }

    public Field label(String label) {
        return with("prettyName", label);
    }

    public Field multiple() {
        return with("multiSelect", 1);
    }

    public Field relational() {
        return with("relationalStorage", 1);
    }

    /** Any meta-property, by its name in page XML. */
    public Field with(String setting, Object value) {
        Map<String, String> changed = new TreeMap<>(settings);
        changed.put(setting, value.toString());
        return new Field(name, type, changed);
    }
}
