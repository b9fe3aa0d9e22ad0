package org.xwiki.contrib.xapp.test.kit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page to load into a host. It replaces any page of the same reference and locale. */
public final class Page {
    private static final String SUPERADMIN = "XWiki.superadmin";

    final List<String> names;

    /** The page's simple elements, by their names in page XML. */
    final Map<String, Object> elements = Kit.map("language", "", "defaultLanguage", "en", "translation", 0,
        "creator", SUPERADMIN, "author", SUPERADMIN, "contentAuthor", SUPERADMIN, "version", "1.1", "title", "",
        "syntaxId", "xwiki/2.1", "hidden", false, "content", "");

    final List<XObject> objects = new ArrayList<>();

    final Map<String, byte[]> attachments = new LinkedHashMap<>();

    XClass definedClass;

    private Page(List<String> names) {
        this.names = names;
    }

    /** From a local reference, in which a backslash escapes a dot. */
    public static Page of(String reference) {
        return new Page(Pattern.compile("(?:\\\\.|[^.\\\\])++", Pattern.DOTALL).matcher(reference).results()
            .map(name -> name.group().replaceAll("\\\\([.:\\\\])", "$1")).toList());
    }

    /** From the names of the spaces and the page, each taken literally. */
    public static Page at(String... names) {
        return new Page(List.of(names));
    }

    /** The page that defines a class. */
    public static Page defining(XClass xclass) {
        return of(xclass.name()).defines(xclass);
    }

    public String reference() {
        return space() + "." + names.get(names.size() - 1).replaceAll("[.\\\\]", "\\\\$0");
    }

    public String space() {
        return names.subList(0, names.size() - 1).stream().map(name -> name.replaceAll("[.:\\\\]", "\\\\$0"))
            .collect(Collectors.joining("."));
    }

    /** The encoded path that follows {@code /bin/view} in XWiki. */
    public String path() {
        return Kit.path(names.toArray());
    }

    public Page title(String title) {
        return with("title", title);
    }

    public Page content(String content) {
        return with("content", content);
    }

    public Page hidden() {
        return with("hidden", true);
    }

    /** The author of both the objects and the content. */
    public Page author(Subject author) {
        return with("author", author.reference()).with("contentAuthor", author.reference());
    }

    public Page creator(Subject creator) {
        return with("creator", creator.reference());
    }

    /** Any element of page XML, such as {@code contentAuthor}, or {@code creationDate} in epoch milliseconds. */
    public Page with(String element, Object value) {
        elements.put(element, value);
        return this;
    }

    /** Another page, to load after this one. */
    public Page translation(String locale) {
        return new Page(names).with("language", locale).with("translation", 1);
    }

    public Page defines(XClass xclass) {
        definedClass = xclass;
        return this;
    }

    public Page attachment(String name, byte[] content) {
        attachments.put(name, content);
        return this;
    }

    /** Adds an object with alternating field names and values. */
    public Page object(XClass xclass, Object... pairs) {
        int last = objects.stream().filter(each -> each.xclass().name().equals(xclass.name()))
            .mapToInt(XObject::number).max().orElse(-1);
        return objectAt(last + 1, xclass, Kit.map(pairs));
    }

    /** Values are text, numbers, booleans, lists or null; a date is an Instant, a Date or epoch milliseconds. */
    public Page objectAt(int number, XClass xclass, Map<String, ?> values) {
        objects.add(new XObject(xclass, number, values));
        return this;
    }

    /** A rule for this page, or on a WebPreferences for its space. Levels are as in {@code "view,edit"}. */
    public Page allow(String levels, Subject... subjects) {
        return rule(true, levels, subjects);
    }

    public Page deny(String levels, Subject... subjects) {
        return rule(false, levels, subjects);
    }

    private Page rule(boolean allow, String levels, Subject... subjects) {
        boolean global = names.get(names.size() - 1).matches("(Web|XWiki)Preferences");
        return object(global ? XClass.GLOBAL_RIGHTS : XClass.RIGHTS, ruleValues(allow, levels, subjects));
    }

    static Object[] ruleValues(boolean allow, String levels, Subject... subjects) {
        Map<Boolean, String> names = Stream.of(subjects).collect(Collectors.partitioningBy(Group.class::isInstance,
            Collectors.mapping(Subject::reference, Collectors.joining(","))));
        return new Object[] {"allow", allow ? 1 : 0, "levels", levels, "groups", names.get(true), "users",
            names.get(false)};
    }

    /** The page as a file of a XAR. */
    public String toXml() {
        return new PageXml(this).toString();
    }

    record XObject(XClass xclass, int number, Map<String, ?> values) {
    }
}
