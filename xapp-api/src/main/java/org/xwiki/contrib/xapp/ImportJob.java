package org.xwiki.contrib.xapp;

/**
 * An import that runs in the background.
 *
 * @since 1.0
 */
public interface ImportJob extends Job {
}
