package org.xwiki.contrib.xapp.internal;

import java.util.List;
import java.util.Map;

import org.xwiki.component.annotation.Role;

/** The jobs of the current wiki, across all apps and nodes. */
@Role
public interface Jobs {
    /**
     * A summary of each, newest first, with its {@code id}, {@code app} and {@code user}.
     *
     * @throws org.xwiki.contrib.xapp.XAppException unless the caller administers the wiki
     */
    List<Map<String, Object>> list();
}
