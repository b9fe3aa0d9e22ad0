package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.sheet.SheetBinder;

import com.xpn.xwiki.doc.MandatoryDocumentInitializer;
import com.xpn.xwiki.doc.XWikiDocument;

/** Creates the class that declares methods, with its sheet. */
@Component(roles = MandatoryDocumentInitializer.class)
@Named(MethodClass.NAME)
@Singleton
public class MethodClassInitializer extends AbstractClassInitializer {
    @Inject
    @Named("class")
    private SheetBinder classSheets;

    public MethodClassInitializer() {
        super(MethodClass.DEFINITION, "Method class");
    }

    @Override
    protected boolean updateDocumentSheet(XWikiDocument document) {
        boolean bound = classSheets.getSheets(document).isEmpty()
            && classSheets.bind(document, local(PageRef.parse(MethodClass.SHEET)));
        return super.updateDocumentSheet(document) || bound;
    }
}
