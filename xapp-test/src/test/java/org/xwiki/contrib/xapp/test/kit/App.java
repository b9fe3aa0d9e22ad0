package org.xwiki.contrib.xapp.test.kit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An app in a space of its own. Pages made through it wait here until {@link #load()}. */
public final class App {
    private final Host host;

    private final String space;

    private final XClass xclass;

    private final boolean withinMinutes;

    private final Map<String, Page> pending = new LinkedHashMap<>();

    private boolean terminal;

    App(Host host, String space, boolean withinMinutes, Field... fields) {
        this.host = host;
        this.space = space;
        this.withinMinutes = withinMinutes;
        xclass = XClass.of(withinMinutes ? classIn(space) : space + "." + space + "Class", fields);
        terminal = !withinMinutes;
        add(Page.defining(xclass).hidden());
        Page home = add(Page.at(space, "WebHome").title(space));
        if (withinMinutes) {
            home.object(XClass.LIVE_TABLE, "class", xclass.name(), "columns", "doc.title");
            template();
            provider();
        }
    }

    /** The name of the class that {@link Host#appIn} makes. */
    public static String classIn(String space) {
        return space + ".Code." + space + "Class";
    }

    /** The id that xapp gives the app. */
    public String id() {
        return withinMinutes ? space : xclass.name();
    }

    public String space() {
        return space;
    }

    public XClass xclass() {
        return xclass;
    }

    public Host host() {
        return host;
    }

    /** The REST path of the app followed by some segments, each encoded. */
    public String path(Object... segments) {
        return Kit.path(id()) + Kit.path(segments);
    }

    /** The REST path of an item. */
    public String item(String id) {
        return path("items", id);
    }

    /** Makes the template provider ask for terminal pages. */
    public App terminal() {
        terminal = true;
        provider();
        return this;
    }

    /** The template, with alternating field names and default values. */
    public Page template(Object... pairs) {
        return add(Page.of(companion("Template")).hidden().object(xclass, pairs));
    }

    /** An entry in the entry space, with alternating field names and values. */
    public Page entry(String name, Object... pairs) {
        return add((terminal ? Page.at(space, name) : Page.at(space, name, "WebHome")).object(xclass, pairs));
    }

    /** The WebPreferences of the app's space; after a load it starts afresh. */
    public Page rights() {
        return pending.computeIfAbsent("rights", key -> Page.at(space, "WebPreferences").hidden());
    }

    /** Has any page loaded with the others. */
    public Page add(Page page) {
        pending.put(page.reference() + ";" + page.elements.get("language"), page);
        return page;
    }

    /** Loads the pages made since the last load. */
    public App load() {
        if (!pending.isEmpty()) {
            host.load(List.copyOf(pending.values()));
        }
        pending.clear();
        Indexes.loaded(this);
        return this;
    }

    private void provider() {
        add(Page.of(companion("TemplateProvider")).hidden().object(XClass.TEMPLATE_PROVIDER, "name", space,
            "template", companion("Template"), "terminal", terminal, "creationRestrictions", List.of(space)));
    }

    private String companion(String suffix) {
        return xclass.name().replaceFirst("Class$", suffix);
    }
}
