package org.xwiki.contrib.xapp.internal.feed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.rights.Guard;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Database;
import org.xwiki.contrib.xapp.internal.spi.Right;
import org.xwiki.contrib.xapp.internal.spi.Wiki;

/**
 * Sums up all that decides what a caller's listing shows, apart from the pages and the rules of spaces, which the
 * journal tells of. A cursor holds only while this stays the same. So a change of a group resets just its members, on
 * whichever wiki the group lies, and a node that hears of it late resets them when it does.
 */
@Component(roles = Views.class)
@Singleton
public class Views {
    private static final List<Right> RIGHTS = List.of(Right.VIEW, Right.EDIT, Right.ADMIN, Right.PROGRAMMING);

    /** By wiki and app. The catalog makes a new app whenever a template may have changed. */
    private final Map<List<String>, Shape> shapes = new ConcurrentHashMap<>();

    @Inject
    private Database database;

    @Inject
    private Guard guard;

    @Inject
    private Access access;

    @Inject
    private Wiki wiki;

    private record Shape(App app, String text) {
    }

    String of(App app) {
        List<Object> parts = new ArrayList<>(List.of(shape(app),
            app.fields().values().stream().anyMatch(Field::isEmail) && wiki.obfuscatesEmails()));
        for (String actor : guard.actors()) {
            parts.add(List.of(actor, new TreeSet<>(access.groups(actor)),
                RIGHTS.stream().map(right -> access.mayInSpace(actor, right, List.of())).toList()));
        }
        return parts.toString();
    }

    private String shape(App app) {
        List<String> key = List.of(wiki.id(), app.id());
        Shape known = shapes.get(key);
        if (known == null || known.app() != app) {
            List<Object> parts = new ArrayList<>(List.of(app.id(), app.context().zone()));
            if (!app.isPages()) {
                parts.addAll(List.of(app.layout().places(), templatesWithObjects(app)));
            }
            app.readableFields().forEach(field -> parts.add(List.of(field.name(), field.property().xwikiType(),
                field.storage(), field.isMultiple(), String.valueOf(field.pageProperty()))));
            known = new Shape(app, parts.toString());
            shapes.put(key, known);
        }
        return known.text();
    }

    /** The others come and go with other apps, and change nothing here. */
    private List<String> templatesWithObjects(App app) {
        return Sql.of("select xwo_name from xwikiobjects where xwo_classname = {} and {}", app.className(),
            Dialect.of(database).in(Sql.of("xwo_name"), app.templateNames())).rows(database).stream()
            .map(row -> (String) row[0]).distinct().sorted().toList();
    }
}
