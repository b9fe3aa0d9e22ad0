package org.xwiki.contrib.xapp.platform.internal;

import java.util.Map;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.PropertyDef;
import org.xwiki.model.reference.LocalDocumentReference;
import org.xwiki.sheet.SheetBinder;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.AbstractMandatoryClassInitializer;
import com.xpn.xwiki.doc.MandatoryDocumentInitializer;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.classes.BaseClass;
import com.xpn.xwiki.objects.classes.PropertyClass;
import com.xpn.xwiki.objects.meta.MetaClass;
import com.xpn.xwiki.objects.meta.PropertyMetaClass;

/** Creates the class that declares methods in every wiki, and adds the fields that a new release brings. */
@Component(roles = MandatoryDocumentInitializer.class)
@Named(MethodClass.NAME)
@Singleton
public class MethodClassInitializer extends AbstractMandatoryClassInitializer {
    @Inject
    private Provider<XWikiContext> contexts;

    @Inject
    @Named("class")
    private SheetBinder classSheets;

    public MethodClassInitializer() {
        super(local(MethodClass.NAME), "Method class");
    }

    private static LocalDocumentReference local(String reference) {
        PageRef page = PageRef.parse(reference);
        return new LocalDocumentReference(page.spaces(), page.name());
    }

    @Override
    protected void createClass(BaseClass xclass) {
        try {
            for (PropertyDef definition : MethodClass.DEFINITION.properties()) {
                PropertyClass field = field(definition);
                field.setObject(xclass);
                xclass.addField(definition.name(), field);
            }
        } catch (XWikiException e) {
            throw new IllegalStateException("XWiki does not accept the definition of " + MethodClass.NAME, e);
        }
    }

    private PropertyClass field(PropertyDef definition) throws XWikiException {
        PropertyMetaClass type = (PropertyMetaClass) MetaClass.getMetaClass().get(definition.xwikiType());
        PropertyClass field = (PropertyClass) type.newObject(contexts.get());
        field.setName(definition.name());
        field.setNumber(MethodClass.DEFINITION.properties().indexOf(definition) + 1);
        for (Map.Entry<String, String> setting : definition.settings().entrySet()) {
            PropertyClass meta = (PropertyClass) type.get(setting.getKey());
            field.safeput(setting.getKey(), meta.fromString(setting.getValue()));
        }
        return field;
    }

    @Override
    protected boolean updateDocumentSheet(XWikiDocument document) {
        boolean bound =
            classSheets.getSheets(document).isEmpty() && classSheets.bind(document, local(MethodClass.SHEET));
        return super.updateDocumentSheet(document) || bound;
    }
}
