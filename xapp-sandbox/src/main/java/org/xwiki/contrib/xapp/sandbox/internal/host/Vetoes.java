package org.xwiki.contrib.xapp.sandbox.internal.host;

import java.util.List;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.method.MethodClass;
import org.xwiki.contrib.xapp.internal.method.RuleLock;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.sandbox.internal.page.Body;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredObject;
import org.xwiki.contrib.xapp.sandbox.internal.page.StoredPage;
import org.xwiki.contrib.xapp.sandbox.internal.rights.RightsGuard;

/** The refusals that in XWiki come from listeners to a user's save or delete. */
public record Vetoes(RightsGuard rights, Components components) {
    private static final String METHODS = MethodClass.DEFINITION.reference().toString();

    /** Either page may be null, for one that is new or goes. */
    void check(StoredPage before, StoredPage after, List<String> actors) {
        PageRef page = (before == null ? after : before).reference();
        rights.check(page, before == null ? Body.EMPTY : before.body(), after == null ? null : after.body(), actors);
        if (before != null && touchesMethods(before, after)) {
            for (String actor : actors) {
                components.get(RuleLock.class).objection(page, actor).ifPresent(reason -> {
                    throw new XAppException(ErrorCode.FORBIDDEN, reason);
                });
            }
        }
    }

    private static boolean touchesMethods(StoredPage before, StoredPage after) {
        List<StoredObject> methods = before.body().objects(METHODS);
        return !methods.isEmpty() && (after == null || !methods.equals(after.body().objects(METHODS))
            || !before.revision().effectiveAuthor().equals(after.revision().effectiveAuthor()));
    }
}
