package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.List;
import java.util.Set;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * All that XWiki's stock authorization looks at for a page, so pages alike in this get the same answer.
 *
 * @param spaceRules those of each space around the page that has some, from the outside in
 * @param creator "" where it makes no difference
 */
record PageRules(List<List<RightsObject>> spaceRules, List<RightsObject> pageRules, String creator,
    boolean holdsPreferences) {
    /**
     * A page with the rules that bear on it.
     *
     * @param scope the nearest space around it that has rules; empty for the wiki
     */
    record OfPage(PageRef reference, List<String> scope, PageRules rules) {
    }

    /** See {@link RightsObject#seenBy}. */
    PageRules seenBy(Set<String> endings, List<String> creatorNames) {
        return new PageRules(spaceRules.stream().map(rules -> seen(rules, endings)).toList(), seen(pageRules, endings),
            creatorNames.contains(creator) ? creator : "", holdsPreferences);
    }

    private static List<RightsObject> seen(List<RightsObject> rules, Set<String> endings) {
        return rules.stream().map(rule -> rule.seenBy(endings)).toList();
    }

    /** Whether nothing sets the page apart from its scope. */
    boolean followsScope() {
        return pageRules.isEmpty() && creator.isEmpty();
    }
}
