package org.xwiki.contrib.xapp.internal.write;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;

import org.xwiki.component.annotation.Component;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageChange;
import org.xwiki.contrib.xapp.internal.spi.PageRef;
import org.xwiki.contrib.xapp.internal.spi.Pages;

/** Saves a change, and undoes any harm to a writer that saved in the same instant without xapp's lock. */
@Component(roles = PageSaver.class)
@Singleton
public class PageSaver {
    /** Wide, for a slow save and for the clock of another node. */
    private static final Duration SAME_INSTANT = Duration.ofMinutes(10);

    @Inject
    private Pages pages;

    @Inject
    private Authors authors;

    @Inject
    private PageLocks locks;

    /** @return the page as it is now */
    Page save(PageChange change) {
        Pages.Saved saved = pages.save(change);
        String previous = saved.previousVersion();
        if (change.base() == null || previous == null || previous.equals(change.base().info().version())) {
            return saved.page();
        }
        Set<String> contested = new LinkedHashSet<>();
        Page repaired;
        try {
            repaired = locks.run(change.page(), () -> repair(change, previous, contested));
        } catch (XAppException e) {
            throw new XAppException(ErrorCode.CONFLICT, "Stored, but over a change made in the same instant, which"
                + " could not be restored; it is version " + previous + " of the page", e).withDetail("stored", true);
        }
        if (!contested.isEmpty()) {
            throw Draft.conflict(contested, "Stored, but someone else changed " + String.join(", ", contested)
                + " in the same instant; theirs is version " + previous + " of the page").withDetail("stored", true);
        }
        return repaired;
    }

    private Page repair(PageChange change, String version, Set<String> contested) {
        PageRef page = change.page();
        Page theirs = pages.load(page, version).orElseThrow(() -> Errors.notFound("The version is gone"));
        Page now = pages.load(page).orElseThrow(() -> Errors.notFound("The page is gone"));
        if (!follows(theirs, change.base(), now)) {
            return now;
        }
        Overwrite overwrite = new Overwrite(change, theirs, now);
        contested.addAll(overwrite.contested());
        // Even text that we left alone now runs as the author that we chose without knowing of it.
        boolean promoted =
            authors.rank(now.effectiveAuthor(), page).compareTo(authors.rank(theirs.effectiveAuthor(), page)) > 0;
        if (!overwrite.lostAnything() && !promoted) {
            return now;
        }
        List<String> former = new ArrayList<>(Authors.behind(theirs, true));
        former.addAll(Authors.behind(now, true));
        return save(overwrite.repair(authors.of(page, former, "Restore the changes of version " + version, true)));
    }

    /** False where the history is out of step with the page, as after an import or a time with versioning off. */
    private boolean follows(Page theirs, Page base, Page now) {
        if (theirs.info().date() < now.info().date() - SAME_INSTANT.toMillis()) {
            return false;
        }
        long second = base.info().date() / 1000;
        return theirs.info().date() / 1000 > second || pages.load(base.reference(), base.info().version())
            .filter(recorded -> recorded.info().date() / 1000 == second).isPresent();
    }
}
