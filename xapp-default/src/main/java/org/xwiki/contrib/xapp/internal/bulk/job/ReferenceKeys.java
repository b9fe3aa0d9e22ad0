package org.xwiki.contrib.xapp.internal.bulk.job;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.bulk.cell.KeyFinder;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * Finds the keys of one reference field for one import. A few texts are searched one by one. For more the whole list is
 * read once or, if it is too long to hold, asked for many labels at a time. For one thread.
 */
final class ReferenceKeys implements KeyFinder {
    private static final int FEW = 8;

    private static final int AT_A_TIME = 500;

    private static final int MOST_REMEMBERED = 10_000;

    private final Lookups lookups;

    private final App app;

    private final ReferenceField field;

    private final Set<String> expected = new HashSet<>();

    private final Map<String, Set<String>> byExactLabel = new HashMap<>();

    private final Map<String, Set<String>> remembered = new HashMap<>();

    private boolean read;

    /** Null until it is read, and if it cannot be. */
    private Names whole;

    ReferenceKeys(Lookups lookups, App app, ReferenceField field) {
        this.lookups = lookups;
        this.app = app;
        this.field = field;
    }

    @Override
    public void expect(String text) {
        if (whole == null && canBeLabel(text) && !byExactLabel.containsKey(text) && expected.add(text)
            && expected.size() > (read ? AT_A_TIME : FEW) && whole().isEmpty()) {
            askForExpected();
        }
    }

    private void askForExpected() {
        byExactLabel.putAll(lookups.withLabels(field, expected));
        expected.clear();
    }

    private Optional<Names> whole() {
        if (!read) {
            whole = lookups.whole(app, field).orElse(null);
            read = true;
        }
        return Optional.ofNullable(whole);
    }

    private static boolean canBeLabel(String text) {
        return text.length() <= Lookups.LONGEST_LABEL && text.indexOf(0) < 0;
    }

    @Override
    public Set<String> find(String text) {
        if (!canBeLabel(text)) {
            return Set.of();
        } else if (read && whole == null && !expected.isEmpty()) {
            askForExpected();
        }
        if (remembered.size() == MOST_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(text, this::lookUp);
    }

    private Set<String> lookUp(String text) {
        Set<String> listed = whole == null ? Set.of() : whole.find(text);
        // An open list also takes pages that it does not offer, and a page comes before a label.
        if (listed.equals(Set.of(text)) || !listed.isEmpty() && !field.allowsFreeText()) {
            return listed;
        } else if (lookups.isPageKey(field, text)) {
            return Set.of(text);
        }
        Set<String> keys = offered(text);
        boolean mayBeLogin = Set.of("Users", "Groups").contains(field.property().xwikiType()) && !text.isBlank();
        return keys.isEmpty() && mayBeLogin ? offered(new PageRef(List.of("XWiki"), text.strip()).toString()) : keys;
    }

    private Set<String> offered(String text) {
        if (whole != null) {
            return whole.find(text);
        }
        return byExactLabel.containsKey(text) ? byExactLabel.get(text) : lookups.search(app, field, text, this::whole);
    }
}
