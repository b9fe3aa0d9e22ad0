package org.xwiki.contrib.xapp.internal.constraint;

import java.util.ArrayList;
import java.util.List;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.spi.Access;
import org.xwiki.contrib.xapp.internal.spi.Right;

/** Tells which parts of a definition its author has the rights for, anew at each call. */
@Component(roles = DefinitionRights.class)
@Singleton
public class DefinitionRights {
    @Inject
    private Access access;

    /** Else anyone could keep another app's items from being deleted. */
    public boolean onDeleteHolds(App app, ReferenceField field) {
        return app.definition().of(field).onDelete() != null
            && access.may(app.definition().author(), Right.EDIT, field.targetClass().orElseThrow());
    }

    public boolean rulesBindForms(App app) {
        return app.definition().rulesBindForms()
            && access.may(app.definition().author(), Right.SCRIPT, app.classPage());
    }

    /** Every part of the definition that is ignored, for a mistake in it or for its author's rights. */
    public List<Mistake> mistakes(App app) {
        Definition definition = app.definition();
        List<Mistake> mistakes = new ArrayList<>(definition.mistakes());
        String author = "The author of the class's page, " + definition.author() + ", ";
        for (Field field : app.fields().values()) {
            if (definition.of(field).onDelete() != null && !onDeleteHolds(app, (ReferenceField) field)) {
                mistakes.add(new Mistake("fields." + field.name() + ".onDelete", "forbidden",
                    author + "may not edit the class of the app that this field refers to"));
            }
        }
        if (definition.rulesBindForms() && !rulesBindForms(app)) {
            mistakes.add(new Mistake("rulesBindForms", "forbidden", author + "lacks script right"));
        }
        return mistakes;
    }
}
