package org.xwiki.contrib.xapp.macros.internal;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

import org.xwiki.component.annotation.Role;
import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.transformation.MacroTransformationContext;

/** What the macros need of XWiki's platform, whose artifacts the default build does not have. */
@Role
public interface MacroHost {
    /** Where the rendering goes. */
    enum Output {
        /** A page in a browser. */
        SCREEN,
        /** A PDF or office file, on the way to which a browser may or may not run the page's scripts. */
        DOCUMENT,
        /** HTML files, which are read away from the wiki. */
        ARCHIVE
    }

    Output output();

    /** Whether a cache may keep this rendering, and show it to other readers. */
    boolean isShared();

    /** Runs work with the rights of the user alone, leaving out the page's author. */
    <T> T asReader(Supplier<T> work);

    /** The full reference of the page that is being rendered. */
    Optional<String> currentPage();

    /** A translation, as plain text. */
    String translate(String key, Object... values);

    Locale locale();

    ZoneId timeZone();

    /** The attributes of the tag that loads the macros' script: its {@code src}, and the URLs that it needs. */
    Map<String, String> scriptAttributes();

    /**
     * Runs XWiki's {@code liveData} macro.
     *
     * @throws XAppException if it fails
     */
    List<Block> liveData(Map<String, String> parameters, MacroTransformationContext context);
}
