package org.xwiki.contrib.xapp.internal.constraint;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.FieldContext;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;
import org.xwiki.contrib.xapp.internal.field.PageProperty;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Reads a stored definition against the fields that its class has now. It never fails: mistakes are noted. */
public final class DefinitionReader {
    private final PageRef classPage;

    private final Map<String, Field> fields;

    private final FieldContext context;

    private final boolean masksEmails;

    private final List<Mistake> mistakes = new ArrayList<>();

    private Map<String, Object> stored = Map.of();

    public DefinitionReader(PageRef classPage, Map<String, Field> fields, FieldContext context, boolean masksEmails) {
        this.classPage = classPage;
        this.fields = fields;
        this.context = context;
        this.masksEmails = masksEmails;
    }

    /** The definition on the class's page. */
    public Definition read(Page page) {
        List<PageObject> objects = page.objects(DefinitionClass.NAME);
        if (objects.isEmpty()) {
            return Definition.NONE;
        } else if (objects.size() > 1) {
            mistakes.add(new Mistake("", "value", "The page has several definitions, of which the first counts"));
        }
        return read(objects.get(0).text(DefinitionClass.FIELD), page.effectiveAuthor());
    }

    public Definition read(String json, String author) {
        try {
            stored = json.isBlank() ? Map.of() : Expect.map(Json.parse(json, "The definition"));
        } catch (XAppException | InvalidValue e) {
            mistakes.add(new Mistake("", "type", e.getMessage()));
        }
        stored.keySet().stream().filter(key -> !key.equals("fields") && !Definition.KEYS.contains(key))
            .forEach(key -> part(key, null, value -> {
                throw Expect.unknown("key", key, Definition.KEYS);
            }));
        Map<String, FieldRules> rules = part("fields", Map.of(), this::rules);
        return new Definition(author, stored, rules, part("unique", List.of(), this::groups),
            part("itemId", null, value -> TextPattern.of(Expect.text(value), this::open)),
            part("itemTitle", null, value -> title(value, rules)), part("entrySpace", null, this::space),
            part("terminal", null, Expect::flag), part("ownClasses", List.of(), this::classes),
            part("refuseStaleSaves", false, Expect::flag), part("rulesBindForms", false, Expect::flag),
            List.copyOf(mistakes));
    }

    private <T> T part(String key, T absent, Function<Object, T> reader) {
        AtomicReference<T> result = new AtomicReference<>(absent);
        if (stored.get(key) != null) {
            Mistake.note(mistakes, key, () -> result.set(reader.apply(stored.get(key))));
        }
        return result.get();
    }

    private Map<String, FieldRules> rules(Object value) {
        Map<String, FieldRules> rules = new LinkedHashMap<>();
        Expect.map(value).forEach((name, keys) -> Mistake.note(mistakes, "fields." + name, () -> rules.put(name,
            new FieldRulesReader(field(name), Expect.map(keys), isSecret(field(name)), context, mistakes).read())));
        return rules;
    }

    private List<List<Field>> groups(Object value) {
        List<?> given = Expect.list(value);
        List<List<Field>> groups = new ArrayList<>();
        IntStream.range(0, given.size()).forEach(index -> Mistake.note(mistakes, "unique[" + index + "]", () -> {
            List<Field> group = Expect.texts(given.get(index)).stream().map(this::open).toList();
            Expect.that(!group.isEmpty(), "Expected the names of fields");
            group.forEach(field -> Expect.that(!field.isMultiple(),
                Errors.quote(field.name()) + " holds several values, so it cannot be unique"));
            groups.add(group);
        }));
        return groups;
    }

    private TextPattern title(Object value, Map<String, FieldRules> rules) {
        TextPattern pattern = TextPattern.of(Expect.text(value), this::open);
        fields.values().stream().filter(field -> field.pageProperty() == PageProperty.TITLE).forEach(title ->
            Expect.that(!pattern.fields().containsValue(title) && !rules.containsKey(title.name()),
                Errors.quote(title.name()) + " is the page's title, so the pattern would replace what it holds"));
        return pattern;
    }

    private List<String> space(Object value) {
        String reference = Expect.text(value);
        // The rest of a page's reference is for its name.
        context.checkText(reference, context.stringLength() / 2);
        List<String> names = PageRef.split(reference);
        Expect.that(PageRef.join(names).equals(reference) && names.stream().noneMatch(String::isBlank)
            && reference.chars().noneMatch(Character::isISOControl),
            "Expected a space of this wiki such as Desk.Tickets, got " + Errors.quote(reference));
        return names;
    }

    private List<String> classes(Object value) {
        List<String> names = Expect.texts(value);
        names.forEach(name -> Expect.that(PageRef.tryParse(name).filter(page -> !page.equals(classPage)).isPresent(),
            "Expected the page of another class, such as Log.Code.EntryClass, got " + Errors.quote(name)));
        return names;
    }

    private Field field(String name) {
        return Optional.ofNullable(fields.get(name)).orElseThrow(() -> Expect.unknown("field", name, fields.keySet()));
    }

    /** A field whose values every reader of an item sees. */
    private Field open(String name) {
        Field field = field(name);
        Expect.that(field.isReadable() && !isSecret(field),
            Errors.quote(name) + " is a password, a masked email address or computed, so it cannot stand here");
        return field;
    }

    private boolean isSecret(Field field) {
        return field.type() == FieldType.PASSWORD || field.isEmail() && masksEmails;
    }
}
