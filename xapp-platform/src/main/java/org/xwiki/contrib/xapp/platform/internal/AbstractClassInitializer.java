package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Provider;

import org.xwiki.contrib.xapp.internal.spi.ClassDef;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.model.reference.LocalDocumentReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.AbstractMandatoryClassInitializer;
import com.xpn.xwiki.objects.classes.BaseClass;

/** Creates one of xapp's classes in every wiki, and adds the fields that a new release brings. */
public abstract class AbstractClassInitializer extends AbstractMandatoryClassInitializer {
    private final ClassDef definition;

    @Inject
    private Provider<XWikiContext> contexts;

    AbstractClassInitializer(ClassDef definition, String title) {
        super(local(definition.reference()), title);
        this.definition = definition;
    }

    static LocalDocumentReference local(PageRef page) {
        return new LocalDocumentReference(page.spaces(), page.name());
    }

    @Override
    protected void createClass(BaseClass xclass) {
        try {
            for (PropertyDef field : definition.properties()) {
                ClassFields.put(xclass, field, contexts.get()).setNumber(definition.properties().indexOf(field) + 1);
            }
        } catch (XWikiException e) {
            throw new IllegalStateException("XWiki does not accept the definition of " + definition.reference(), e);
        }
    }
}
