package org.xwiki.contrib.xapp.internal.definition;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.app.KnownClasses;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;
import org.xwiki.contrib.xapp.internal.constraint.TextPattern;
import org.xwiki.contrib.xapp.internal.field.FieldType;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Classes;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.contrib.xapp.internal.write.Authors;

/** The pages of a new app, laid out as App Within Minutes' wizard expects to find them. */
@Component(roles = AppPages.class)
@Singleton
public class AppPages {
    private static final int MOST_COLUMNS = 6;

    private static final String PANEL_ENTRY = "XWiki.UIExtensionClass";

    private static final String OWN_SHEET = "XWiki.DocumentSheetBinding";

    @Inject
    private Authors authors;

    @Inject
    private Guard guard;

    @Inject
    private Classes classes;

    /** A page such as Tickets.Code.TicketsClass. */
    static PageRef code(PageRef home, String suffix) {
        return new PageRef(PageRef.nested(home.spaces(), "Code").spaces(), home.displayName() + suffix);
    }

    /** The class comes first, for the template's object; the home last, since it makes the space an app. */
    List<PageChange> of(Proposal proposal) {
        App app = proposal.app();
        PageRef home = app.layout().home();
        String name = home.displayName();
        PageRef sheet = code(home, "Sheet");
        PageRef template = code(home, "Template");
        return List.of(
            page(app.classPage(), name + " Class", "", proposal.changed(),
                object(DefinitionClass.NAME, DefinitionClass.FIELD, proposal.json(true)),
                object(OWN_SHEET, "sheet", "AppWithinMinutes.ClassEditSheet"),
                new ObjectChange(OWN_SHEET, 1, Map.of("sheet", "XWiki.ClassSheet")),
                object("XWiki.ClassSheetBinding", "sheet", sheet.toString())),
            page(app.classPage().sibling(PageRef.HOME), "Code", "", List.of()),
            page(sheet, "", script("sheet.xwiki").replace("CLASS_NAME", app.className().replace("'", "''")), List.of()),
            page(template, "", "", List.of(), new ObjectChange(app.className(), 0, proposal.defaults())),
            page(code(home, "TemplateProvider"), name + " Template Provider", "", List.of(),
                new ObjectChange(KnownClasses.TEMPLATE_PROVIDER, 0, provider(app, template))),
            home(app));
    }

    private static Map<String, Object> provider(App app, PageRef template) {
        return Map.of("name", TextPattern.typed(app.sourceTitle()), "template", template.toString(), "action", "edit",
            "terminal", Boolean.TRUE.equals(app.definition().terminal()) ? 1 : 0, "creationRestrictions", List.of(
                PageRef.join(Objects.requireNonNullElse(app.definition().entrySpace(), app.layout().home().spaces()))));
    }

    private PageChange home(App app) {
        PageRef home = app.layout().home();
        String columns = app.readableFields().stream()
            .filter(field -> field.pageProperty() == null && field.type() != FieldType.TEXT).limit(MOST_COLUMNS)
            .map(field -> field.name() + " ").collect(Collectors.joining("", "doc.title ", "_actions"));
        List<ObjectChange> objects = new ArrayList<>(List.of(new ObjectChange(KnownClasses.LIVE_TABLE, 0,
            Map.of("class", app.className(), "columns", columns))));
        if (classes.load(PageRef.parse(PANEL_ENTRY)).isPresent()) {
            objects.add(new ObjectChange(PANEL_ENTRY, 0, Map.of("name", "platform.panels." + app.id() + "Application",
                "extensionPointId", "org.xwiki.platform.panels.Applications",
                "scope", guard.isAdministrator() ? "wiki" : "user", "parameters",
                // These are read as Java properties, whose escapes could spell a script.
                "label=" + app.sourceTitle().replace("\\", "\\\\") + "\ntarget=" + home + "\nicon=icon:application")));
        }
        return change(home, app.sourceTitle(), script("home.xwiki"), false, objects, List.of());
    }

    private PageChange page(PageRef page, String title, String content, List<PropertyDef> fields,
        ObjectChange... objects) {
        return change(page, title, content, true, List.of(objects), fields);
    }

    private PageChange change(PageRef page, String title, String content, boolean hidden, List<ObjectChange> objects,
        List<PropertyDef> fields) {
        return new PageChange(page, null, null, title, content, hidden, "xwiki/2.1", objects, fields,
            authors.of(page, List.of(), "Create the app", false));
    }

    private static ObjectChange object(String className, String field, String value) {
        return new ObjectChange(className, 0, Map.of(field, value));
    }

    private static String script(String name) {
        try (InputStream text = AppPages.class.getResourceAsStream(name)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
