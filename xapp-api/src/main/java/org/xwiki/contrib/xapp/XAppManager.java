package org.xwiki.contrib.xapp;

import java.util.List;
import java.util.Map;

import org.xwiki.component.annotation.Role;
import org.xwiki.stability.Unstable;

/**
 * Finds the applications of the current wiki. Nothing is registered: every class is an app.
 *
 * @since 1.0
 */
@Role
public interface XAppManager {
    /**
     * The apps that the caller may view and that App Within Minutes made or that have a definition, as {@code id},
     * {@code title}, {@code className} and {@code technical}, which marks the classes that configure the wiki.
     */
    List<Map<String, Object>> getApps();

    /** As {@link #getApps()}; the option {@code all} adds every other class. */
    List<Map<String, Object>> getApps(Map<String, ?> options);

    /**
     * An app of the current wiki.
     *
     * @param id the space of an app, a class page, {@code @<page reference>} or {@code @pages}
     * @throws XAppException if there is no such app, or several, or the caller may not view it
     */
    Application getApp(String id);

    /** The app that the current page belongs to, or null. */
    Application getCurrent();

    /**
     * Makes an App Within Minutes app in the space that the definition's {@code id} names. It takes edit and script
     * right there, and leaves nothing if it fails.
     *
     * @return the definition, as {@link Application#getDefinition} gives it
     * @throws XAppException {@link ErrorCode#CONFLICT} if the space is in use
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> createApp(Map<String, ?> definition) {
        throw new XAppException(ErrorCode.UNSUPPORTED, getClass().getName() + " does not implement createApp");
    }

    /**
     * Suggests the app that a spreadsheet would fit, and saves nothing. It takes the rights of {@link #createApp}.
     * Options: {@code title}, and those of an import that say how to read a file.
     *
     * @param source as for {@link Application#importItems}
     * @return {@code definition}; {@code columns} and {@code options} for the import; {@code preview},
     *     {@code warnings} and {@code file}
     * @since 1.1
     */
    @Unstable
    default Map<String, Object> suggestApp(Object source, Map<String, ?> options) {
        throw new XAppException(ErrorCode.UNSUPPORTED, getClass().getName() + " does not implement suggestApp");
    }
}
