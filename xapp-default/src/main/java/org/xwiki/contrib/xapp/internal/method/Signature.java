package org.xwiki.contrib.xapp.internal.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.AppMethod.Kind;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** What callers know of a method. */
public record Signature(String name, String description, Kind kind, List<Parameter> parameters, ResultType result) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,99}");

    private static final int MOST_PARAMETERS = 30;

    /**
     * The calls of the first release, then what Java, Groovy and JavaScript look for on any object. The list never
     * grows: a declared method shadows a built-in that came later.
     */
    static final Set<String> RESERVED = Set.of("getApps", "getApp", "current", "getCurrent", "id", "getId",
        "title", "getTitle", "className", "getClassName", "getSchema", "getValues", "getItems", "getItem", "newItem",
        "storeItem", "deleteItem", "getHistory", "revertItem", "aggregate", "batch", "exportItems", "importItems",
        "getImport", "getMethods", "call", "then", "toJSON",
        "toString", "equals", "hashCode", "getClass", "clone", "finalize", "wait", "notify", "notifyAll",
        "getMetaClass", "setMetaClass", "getProperty", "setProperty", "invokeMethod", "methodMissing",
        "propertyMissing", "constructor", "valueOf", "hasOwnProperty", "toLocaleString", "length");

    /** @throws BadDeclaration if a part is wrong */
    static Signature of(String name, String description, Kind kind, Object parameters, String result,
        FieldContext context) {
        checkName(name, RESERVED, "A method");
        if (!(parameters instanceof List<?> list) || list.size() > MOST_PARAMETERS) {
            throw new BadDeclaration("The parameters must be a list of at most " + MOST_PARAMETERS);
        }
        if (isRule(kind) && !list.isEmpty()) {
            throw new BadDeclaration("A rule takes no parameters");
        }
        Map<String, Parameter> byName = new LinkedHashMap<>();
        for (Object each : list) {
            Parameter parameter = Parameter.of(each, context);
            if (byName.put(parameter.name(), parameter) != null) {
                throw new BadDeclaration("Two parameters are named " + parameter.name());
            }
        }
        return new Signature(name, description, kind, List.copyOf(byName.values()), ResultType.of(result));
    }

    static boolean isRule(Kind kind) {
        return runsBefore(kind) || runsAfter(kind);
    }

    static boolean runsBefore(Kind kind) {
        return kind == Kind.BEFORE_STORE || kind == Kind.BEFORE_DELETE;
    }

    static boolean runsAfter(Kind kind) {
        return kind == Kind.AFTER_STORE || kind == Kind.AFTER_DELETE;
    }

    public static boolean isValidName(String name) {
        return NAME.matcher(name).matches() && !RESERVED.contains(name);
    }

    static void checkName(String name, Set<String> reserved, String owner) {
        if (name == null || !NAME.matcher(name).matches()) {
            throw new BadDeclaration(owner + "'s name is a letter, then up to 99 letters, digits or underscores; got "
                + Errors.quote(name));
        }
        if (reserved.contains(name)) {
            throw new BadDeclaration(owner + " cannot be named " + name + ": that name is built in");
        }
    }

    public boolean isReadOnly() {
        return kind != Kind.WRITE && !runsAfter(kind);
    }

    /** A value for each parameter; all that are wrong are reported together. */
    Map<String, Object> bind(Map<String, ?> arguments) {
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, InvalidValue> faults = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            try {
                values.put(parameter.name(), parameter.valueOf(arguments.get(parameter.name())));
            } catch (InvalidValue e) {
                faults.put(parameter.name(), e);
            }
        }
        List<String> names = parameters.stream().map(Parameter::name).toList();
        arguments.keySet().stream().filter(key -> !names.contains(key)).forEach(key -> faults.put(key,
            new InvalidValue("unknown", "Unknown parameter " + Errors.quote(key) + Spelling.hint(key, names))));
        if (faults.isEmpty()) {
            return values;
        }
        Map.Entry<String, InvalidValue> first = faults.entrySet().iterator().next();
        XAppException error = new XAppException(ErrorCode.INVALID, faults.size() > 1
            ? faults.size() + " arguments of " + name + " are invalid"
            : "The argument " + Errors.quote(first.getKey()) + " of " + name + " is invalid: "
                + first.getValue().getMessage());
        faults.forEach((key, fault) -> error.withField(key, fault.code(), fault.getMessage()));
        throw error;
    }

    Map<String, Object> byName(List<?> arguments) {
        if (arguments.size() > parameters.size()) {
            throw Errors.badRequest("Too many arguments for " + name + "("
                + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ")) + "): got "
                + arguments.size());
        }
        Map<String, Object> named = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            named.put(parameters.get(i).name(), arguments.get(i));
        }
        return named;
    }

    /** Its entry in the list of an app's methods. */
    public Map<String, Object> describe() {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", name);
        entry.put("description", description);
        entry.put("parameters", parameters.stream().map(Parameter::describe).toList());
        entry.put("result", result.toString());
        entry.put("readOnly", isReadOnly());
        return entry;
    }
}
