package org.xwiki.contrib.xapp.internal.method;

import org.xwiki.component.annotation.Role;
import org.xwiki.contrib.xapp.Application;

/** Gives a method's code its {@code app}. */
@Role
public interface AppBinding {
    /** The app as scripts see it. */
    Object of(Application application);

    /** The same without the methods that the app declares. */
    Object builtIn(Application application);
}
