package org.xwiki.contrib.xapp.platform.internal;

import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.constraint.DefinitionClass;

import com.xpn.xwiki.doc.MandatoryDocumentInitializer;

/** Creates the class that holds definitions. */
@Component(roles = MandatoryDocumentInitializer.class)
@Named(DefinitionClass.NAME)
@Singleton
public class DefinitionClassInitializer extends AbstractClassInitializer {
    public DefinitionClassInitializer() {
        super(DefinitionClass.DEFINITION, "Definition class");
    }
}
