package org.xwiki.contrib.xapp.platform.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.spi.Authorship;
import org.xwiki.contrib.xapp.internal.spi.ObjectChange;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;

/** Submits a change to the listeners through which XWiki and its extensions veto what a user does. */
@Component(roles = Listeners.class)
@Singleton
public class Listeners {
    private static final Pattern REASON = Pattern.compile("Reason: \\[(?!null]$)(.+)]$", Pattern.DOTALL);

    @Inject
    private Documents documents;

    /** Whether XWiki stopped because a listener cancelled, which has no exception class of its own. */
    static boolean isVeto(XWikiException failure) {
        return failure.getCode() == XWikiException.ERROR_XWIKI_ACCESS_DENIED
            || failure.getCause() == null && failure.getMessage().contains("Event Listener has cancelled");
    }

    static XAppException refusal(PageRef page, XWikiException veto) {
        Matcher reason = REASON.matcher(veto.getMessage());
        return refusal(page, reason.find() ? reason.group(1) : "a listener cancelled it");
    }

    private static XAppException refusal(PageRef page, String reason) {
        return new XAppException(ErrorCode.FORBIDDEN, "The wiki refuses this change to " + page + ": " + reason);
    }

    void checkSave(XWikiDocument document, PageChange change) throws XWikiException {
        XWikiContext context = documents.context();
        Authorship authorship = change.authorship();
        List<Object> ownFields = ownFields(document, change);
        Map<String, Map<String, Object>> objects = objects(document, change);
        for (String actor : new LinkedHashSet<>(authorship.actors())) {
            context.getWiki().checkSavingDocument(documents.user(actor), document, authorship.comment(),
                authorship.minor(), context);
            // The listener that guards rights does not cancel: it takes the change back and lets the save go on.
            if (!ownFields.equals(ownFields(document, change)) || !objects.equals(objects(document, change))) {
                throw refusal(change.page(), actor + " may not make all of it");
            }
        }
    }

    void checkDelete(XWikiDocument document, List<String> actors) throws XWikiException {
        XWikiContext context = documents.context();
        for (String actor : new LinkedHashSet<>(actors)) {
            context.getWiki().checkDeletingDocument(documents.user(actor), document, context);
        }
    }

    private static List<Object> ownFields(XWikiDocument document, PageChange change) {
        return List.of(change.title() == null ? "" : document.getTitle(),
            change.content() == null ? "" : document.getContent(), change.hidden() != null && document.isHidden());
    }

    /** The values that the change sets, by object. The template's rights count, or a private entry could go public. */
    private static Map<String, Map<String, Object>> objects(XWikiDocument document, PageChange change) {
        Map<String, Map<String, Object>> state = new HashMap<>();
        for (PageObject object : PageReader.objects(document)) {
            String key = object.className() + '^' + object.number();
            if (change.template() != null && object.className().matches("XWiki\\.XWiki(Global)?Rights")) {
                state.put(key, new HashMap<>());
            }
            for (ObjectChange each : change.objects()) {
                if (each.number() == object.number() && each.className().equals(object.className())) {
                    Map<String, Object> values = state.computeIfAbsent(key, absent -> new HashMap<>());
                    if (each.values() != null) {
                        each.values().keySet().forEach(field -> values.put(field, object.values().get(field)));
                    }
                }
            }
        }
        return state;
    }
}
