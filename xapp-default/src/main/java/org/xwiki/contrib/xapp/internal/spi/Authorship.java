package org.xwiki.contrib.xapp.internal.spi;

import java.util.List;

/**
 * Who makes a version, and why.
 *
 * @param user the shown author, and the creator of a new page
 * @param effectiveAuthor the effective author; also the content author of a new page or a changed title or content
 * @param actors the user and the authors of the calling scripts: XWiki's listeners must accept the change from each
 */
public record Authorship(String user, String effectiveAuthor, List<String> actors, String comment, boolean minor) {
}
