package org.xwiki.contrib.xapp.platform.internal;

import java.util.List;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.platform.security.requiredrights.RequiredRight;
import org.xwiki.platform.security.requiredrights.RequiredRightAnalysisResult;
import org.xwiki.platform.security.requiredrights.RequiredRightAnalyzer;
import org.xwiki.platform.security.requiredrights.display.BlockSupplierProvider;

import com.xpn.xwiki.objects.BaseObject;

/** Has XWiki warn whoever is about to adopt a method by editing its page; it would take the code for plain text. */
@Component
@Named(MethodClass.NAME)
@Singleton
public class MethodRightsAnalyzer implements RequiredRightAnalyzer<BaseObject> {
    @Inject
    @Named("translation")
    private BlockSupplierProvider<String> messages;

    @Inject
    private BlockSupplierProvider<BaseObject> details;

    @Override
    public List<RequiredRightAnalysisResult> analyze(BaseObject method) {
        if (method.getStringValue("code").isBlank()) {
            return List.of();
        }
        boolean groovy = "groovy".equals(method.getStringValue("language"));
        return List.of(new RequiredRightAnalysisResult(method.getReference(),
            messages.get("xapp.method.requiredRight." + (groovy ? "programming" : "script")), details.get(method),
            groovy ? List.of(RequiredRight.PROGRAM) : RequiredRight.SCRIPT_AND_MAYBE_PROGRAM));
    }
}
