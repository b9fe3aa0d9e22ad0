package org.xwiki.contrib.xapp.internal.spi;

/**
 * What a definition changes in a page that is written as a whole. A generated title alone changes no author.
 *
 * @param byRules whether rules had a hand in it, so that the change's effective author counts
 */
public record Amendment(PageChange change, boolean byRules) {
}
