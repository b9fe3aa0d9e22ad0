package org.xwiki.contrib.xapp.internal.describe;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.method.ResultType;
import org.xwiki.contrib.xapp.internal.method.Signature;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** Writes the types that depend on an app's fields and methods. */
final class TypeScript {
    /** Words that cannot name a parameter. */
    private static final Pattern KEYWORD = Pattern.compile("break|case|catch|class|const|continue|debugger|default"
        + "|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return"
        + "|super|switch|this|throw|true|try|typeof|var|void|while|with");

    private TypeScript() {
    }

    static String describe(String title, List<Property> fields, List<Signature> methods) {
        // The directive lets a program for an older target go on compiling beside eachItem.
        return comment("", "Types of the app " + title + ", for the JavaScript module xapp.")
            + "/// <reference lib=\"es2018.asynciterable\" />\n\n"
            + block("The fields as they are read. A whole number beyond 2^53 comes as a string.", "Data",
                fields.stream().filter(Property::isReadable).map(field -> member(field, "", type(field, false))))
            + block("The fields as they are written; null clears one.", "Input",
                fields.stream().filter(Property::isWritable).map(field -> member(field, "?", type(field, true))))
            + block("The fields as a filter takes them, with those that a sequence numbers.", "Operands extends Input",
                fields.stream().filter(field -> field.is("sequence"))
                    .map(field -> member(field, "?", type(field, true))))
            + block("What the relations that `expand` named lead to.", "Expanded extends Referrers",
                fields.stream().filter(field -> field.type().equals("Reference"))
                    .map(field -> member(field, "?", field.is("multiple") ? "OtherItem[]" : "OtherItem | null")))
            + block("What a person sees of the list and reference fields.", "Labels",
                ofType(fields, "Enum", "Reference")
                    .map(field -> member(field, "?", field.is("multiple") ? "string[]" : "string")))
            + doc() + names(fields)
            + block("The app's own methods, with their arguments by position.", "Methods",
                methods.stream().map(TypeScript::byPosition))
            + block("The same methods, as `call` takes them.", "Calls", methods.stream().map(TypeScript::byName));
    }

    private static String doc() {
        Stream<String> keys = Stream.of(DocKey.values()).map(key -> {
            boolean onRequest = key == DocKey.CONTENT;
            return comment("  ", onRequest ? "In a listing, only when `properties` names it." : "")
                + (key.isReadOnly() ? "  readonly " : "  ") + key.key() + (onRequest ? "?: " : ": ")
                + value(Property.of(key), false) + ";\n";
        });
        return block("The page that holds an item. A new item has only some of this.", "PageValues", keys);
    }

    /** The names that each kind of suffix, path or option applies to. */
    private static String names(List<Property> fields) {
        List<Property> keys = Stream.concat(fields.stream(),
            Stream.of(DocKey.values()).filter(DocKey::isQueryable).map(Property::of)).toList();
        return union("DateKey", ofType(keys, "Timestamp")) + union("TextField", ofType(fields, "String", "Text"))
            + union("EnumField", ofType(fields, "Enum")) + union("ReferenceField", ofType(fields, "Reference")) + "\n";
    }

    private static Stream<Property> ofType(List<Property> fields, String... types) {
        return fields.stream().filter(field -> List.of(types).contains(field.type()));
    }

    private static String union(String name, Stream<Property> fields) {
        String names = fields.map(field -> quote(field.name())).collect(Collectors.joining(" | "));
        return "export type " + name + " = " + (names.isEmpty() ? "never" : names) + ";\n";
    }

    private static String block(String comment, String name, Stream<String> members) {
        return comment("", comment)
            + members.collect(Collectors.joining("", "export interface " + name + " {\n", "}\n\n"));
    }

    private static String member(Property field, String mark, String type) {
        String hint = field.text("hint").isEmpty() ? "" : ": " + field.text("hint");
        return comment("  ", field.text("label") + hint) + (field.is("sequence") ? "  readonly " : "  ")
            + quote(field.name()) + mark + ": " + type + ";\n";
    }

    /** One call for each number of arguments that leaves no required one out. */
    private static String byPosition(Signature method) {
        List<Property> parameters = Property.allOf(method);
        List<String> calls = new ArrayList<>();
        for (int count = 0; count <= parameters.size(); count++) {
            if (parameters.stream().skip(count).noneMatch(parameter -> parameter.is("required"))) {
                calls.add(parameters.stream().limit(count)
                    .map(parameter -> label(parameter.name()) + ": " + type(parameter, true)
                        + (parameter.is("required") ? "" : " | undefined"))
                    .collect(Collectors.joining(", ", "Call<[", "], " + type(method.result()) + ">")));
            }
        }
        return comment("  ", method.description()) + "  " + quote(method.name()) + ": "
            + String.join("\n    & ", calls) + ";\n";
    }

    private static String label(String name) {
        return KEYWORD.matcher(name).matches() ? name + "_" : name;
    }

    private static String byName(Signature method) {
        String arguments = Property.allOf(method).stream()
            .map(each -> quote(each.name()) + (each.is("required") ? ": " : "?: ") + type(each, true))
            .collect(Collectors.joining(", ", "{", "}"));
        return "  " + quote(method.name()) + ": {args: " + arguments + ", result: " + type(method.result()) + "};\n";
    }

    private static String value(Property field, boolean isInput) {
        return field.isClosed()
            ? field.values().stream().map(key -> quote(key.toString())).collect(Collectors.joining(" | "))
            : switch (field.type()) {
                case "Number" -> isInput ? "number | bigint | `${number}`" : "number";
                case "Timestamp" -> isInput ? "number | string | Date" : "number";
                case "Boolean" -> "boolean";
                default -> "string";
            };
    }

    private static String type(Property field, boolean isInput) {
        String value = value(field, isInput);
        boolean nullable = isInput ? !field.is("required") : value.equals("number") || value.equals("boolean");
        return (field.is("multiple") ? "Array<" + value + ">" : value) + (nullable ? " | null" : "");
    }

    private static String type(ResultType result) {
        String value = switch (result.base()) {
            case "Any" -> "unknown";
            case "Map" -> "Record<string, unknown>";
            case "Item" -> "Item";
            case "Number", "Timestamp" -> "number";
            case "Boolean" -> "boolean";
            default -> "string";
        };
        String list = value.equals("Item") ? "ItemList" : value + "[]";
        return (result.isList() ? list : value) + " | null";
    }

    /** One line, in which nothing ends the comment or reads as a tag, such as the one that silences errors. */
    private static String comment(String indent, String text) {
        String line = text.replaceAll("[\\s\\p{Cc}\\u2028\\u2029]+", " ").strip().replace("*/", "*\\/")
            .replace("@", "\\@");
        return line.isEmpty() ? "" : indent + "/** " + line + " */\n";
    }

    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text))
            .replace("\u2028", "\\u2028").replace("\u2029", "\\u2029") + '"';
    }
}
