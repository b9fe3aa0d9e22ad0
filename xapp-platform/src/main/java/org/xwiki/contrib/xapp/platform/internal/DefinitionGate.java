package org.xwiki.contrib.xapp.platform.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.xwiki.component.annotation.Component;
import org.xwiki.container.Container;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.rename.ReferenceUpdates;
import org.xwiki.contrib.xapp.internal.spi.Commit;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.StalePageException;
import org.xwiki.contrib.xapp.internal.spi.WriterKind;
import org.xwiki.contrib.xapp.internal.write.OtherWriters;
import org.xwiki.job.JobContext;
import org.xwiki.model.reference.DocumentReference;

import com.xpn.xwiki.XWikiContext;
import com.xpn.xwiki.XWikiException;
import com.xpn.xwiki.doc.XWikiDocument;
import com.xpn.xwiki.objects.BaseObject;

/** Asks {@link OtherWriters} about a write of XWiki's, and does what the verdict says. */
@Component(roles = DefinitionGate.class)
@Singleton
public class DefinitionGate {
    private static final String AFTERWARDS = DefinitionGate.class.getName() + ':';

    @Inject
    private Provider<ReferenceUpdates> references;

    @Inject
    private Provider<OtherWriters> writers;

    @Inject
    private Documents documents;

    @Inject
    private PageReader reader;

    @Inject
    private PageEditor editor;

    @Inject
    private OwnWrites own;

    @Inject
    private Commits commits;

    @Inject
    private JobContext jobs;

    @Inject
    private Container container;

    @Inject
    private Logger logger;

    /** Why a deletion would be refused. XWiki's screen asks before its job, whose log few users are shown. */
    Optional<String> checkDeletion(XWikiDocument blank) {
        XWikiDocument stored = blank.getOriginalDocument();
        return own.commit(blank, true).isPresent() || !isConcerned(stored, null) ? Optional.empty()
            : refusal(blank, WriterKind.EDITOR, () -> writers.get().judge(page(stored), null, WriterKind.EDITOR))
                .map(reason -> told(blank, reason));
    }

    /** Prepares a save or a deletion, or gives the reason to cancel it. */
    Optional<String> before(XWikiDocument source, boolean deletion, WriterKind kind) {
        XWikiDocument stored = source.getOriginalDocument();
        XWikiDocument next = deletion ? null : source;
        // A translation has no objects, and must not undo what its page is waiting for.
        if (stored == null || !Locale.ROOT.equals((deletion ? stored : source).getLocale())) {
            return Optional.empty();
        }
        commits.prepare(source, deletion);
        Optional<Commit> checked = own.commit(source, deletion);
        commits.expect(source.getDocumentReference(), deletion, checked.orElse(null));
        documents.context().remove(key(source, deletion));
        return checked.isPresent() || !isConcerned(stored, next) ? Optional.empty()
            : refusal(source, kind, () -> obey(source, deletion, kind,
                writers.get().judge(stored.isNew() ? null : page(stored), page(next), kind)))
                .map(reason -> told(source, reason));
    }

    /**
     * Whether a job must leave a page alone. One with no translation is judged when its turn comes, since those that
     * refer to it may have gone by then.
     *
     * @param replaced whether another page would be moved onto it
     */
    boolean refusesRemoval(DocumentReference page, boolean replaced) {
        XWikiDocument stored = documents.get(Documents.page(page));
        WriterKind kind = replaced ? WriterKind.REPLACE : WriterKind.EDITOR;
        return isConcerned(stored, null) && refusal(stored, kind, () -> {
            if (replaced || !stored.getTranslationLocales(documents.context()).isEmpty()) {
                writers.get().judge(page(stored), null, kind);
            }
        }).map(reason -> told(stored, reason)).isPresent();
    }

    /** Why some pages of this wiki may not move: each is given with where it would go. */
    Optional<String> checkMoves(Map<PageRef, PageRef> moves) {
        XWikiDocument first = documents.get(moves.keySet().iterator().next());
        return own.isMoving() || !writers.get().bindsAny() ? Optional.empty()
            : refusal(first, WriterKind.RENAME, () -> references.get().check(moves)).map(reason -> told(first, reason));
    }

    /** As {@link #checkMoves} for a page that is about to move, whose references then follow it. */
    Optional<String> beforeMove(XWikiDocument blank, DocumentReference target) {
        if (!Locale.ROOT.equals(blank.getOriginalDocument().getLocale()) || own.isMoving()) {
            return Optional.empty();
        }
        Map<PageRef, PageRef> move = Map.of(Documents.page(blank.getDocumentReference()), Documents.page(target));
        Optional<String> refusal = checkMoves(move);
        if (refusal.isEmpty()) {
            documents.context().put(key(target, false), (Runnable) () -> references.get().followInDefinedApps(move));
        }
        return refusal;
    }

    /** Gets a reason to the screens that would say only that something failed. */
    private String told(XWikiDocument source, String reason) {
        if (jobs.getCurrentJob() != null) {
            logger.error("[{}] is refused: {}", source.getDocumentReference(), reason);
        } else {
            RefusalScript.send(reason, container, documents.context());
        }
        return reason;
    }

    /** Takes the steps that follow a committed write. */
    void after(XWikiDocument source, boolean deletion) {
        if (documents.context().remove(key(source, deletion)) instanceof Runnable steps) {
            try {
                steps.run();
            } catch (XAppException e) {
                logger.error("After [{}] was written: [{}]", source.getDocumentReference(), e.getMessage());
            }
        }
    }

    private void obey(XWikiDocument source, boolean deletion, WriterKind kind, OtherWriters.Verdict verdict)
        throws XWikiException {
        XWikiContext context = documents.context();
        if (verdict.refuseStale() && !source.isNew()) {
            VersionCheck.INSTANCE.expect(source.getOriginalDocument(), source, context);
        } else if (verdict.refuseStale() && kind == WriterKind.EDITOR) {
            // XWiki would send the page that someone has just created to the recycle bin.
            throw new StalePageException(Documents.page(source.getDocumentReference()));
        }
        if (verdict.amendment() != null) {
            editor.amend(source, verdict.amendment());
        }
        commits.expect(source.getDocumentReference(), deletion, verdict.commit());
        context.put(key(source, deletion), verdict.afterwards());
    }

    /** XWiki only logs what a listener throws, and saves; so every failure becomes a reason. */
    private Optional<String> refusal(XWikiDocument source, WriterKind kind, VersionCheck.Write check) {
        try {
            check.run();
            return Optional.empty();
        } catch (StalePageException e) {
            return Optional.of("Someone else has changed this page meanwhile. Load it again, and repeat your change");
        } catch (XWikiException | RuntimeException e) {
            XAppException refusal = Errors.of(e);
            if (kind == WriterKind.EXEMPT
                || (kind == WriterKind.RENAME || kind == WriterKind.REPLACE) && Errors.isServerFault(refusal)) {
                logger.warn("[{}] is written unseen by its app's constraints", source.getDocumentReference());
                return Optional.empty();
            }
            // Some of XWiki's screens show a reason as HTML and others escape it, so it must do for both.
            return Optional.of(StringUtils.replaceChars(reason(refusal), "<>", "\u2039\u203A"));
        }
    }

    private static String reason(XAppException refusal) {
        return refusal.getFields().isEmpty() ? refusal.getMessage() : refusal.getFields().entrySet().stream()
            .map(field -> field.getKey() + ": " + field.getValue().get("message")).collect(Collectors.joining("; "));
    }

    /** @param next null for a deletion */
    private boolean isConcerned(XWikiDocument stored, XWikiDocument next) {
        Set<String> classes = new HashSet<>();
        Set<String> removed = new HashSet<>();
        objects(next).forEach(object -> classes.add(className(object)));
        objects(stored).forEach(object -> {
            classes.add(className(object));
            if (next == null || next.getXObject(object.getXClassReference(), object.getNumber()) == null) {
                removed.add(className(object));
            }
        });
        return !classes.isEmpty() && writers.get().concerns(classes, removed);
    }

    private static Stream<BaseObject> objects(XWikiDocument document) {
        return document == null ? Stream.empty()
            : document.getXObjects().values().stream().flatMap(List::stream).filter(Objects::nonNull);
    }

    private static String className(BaseObject object) {
        return Documents.page(object.getXClassReference()).toString();
    }

    private Page page(XWikiDocument document) {
        return document == null ? null : reader.read(Documents.page(document.getDocumentReference()), document);
    }

    private static String key(XWikiDocument source, boolean deletion) {
        return key(source.getDocumentReference(), deletion);
    }

    private static String key(DocumentReference page, boolean deletion) {
        return AFTERWARDS + deletion + page;
    }
}
