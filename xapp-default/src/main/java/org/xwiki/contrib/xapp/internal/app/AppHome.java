package org.xwiki.contrib.xapp.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** The home page of an App Within Minutes app. */
record AppHome(PageRef page, String title, PageRef classPage, String dataSpace) {
    /** The object's {@code class} goes stale when an app is moved, so the usual places are tried first. */
    static Optional<AppHome> of(Page page, KeptPages pages) {
        PageRef reference = page.reference();
        PageObject object = page.objects(KnownClasses.LIVE_TABLE).stream().findFirst().orElse(null);
        PageRef declared = object == null ? null : PageRef.tryParse(object.text("class")).orElse(null);
        if (declared == null || !reference.name().equals(PageRef.HOME)) {
            return Optional.empty();
        }
        Stream<PageRef> usual = Stream.of(reference.displayName() + "Class", declared.name())
            .flatMap(name -> codeSpaces(reference.spaces()).stream().map(space -> new PageRef(space, name)));
        return Stream.concat(usual, Stream.of(declared)).filter(pages::definesClass).findFirst()
            .map(classPage -> new AppHome(reference, page.info().title(), classPage, object.text("dataSpace")));
    }

    /** Where the app in a space may keep its class: in a Code child, in a sibling, or in the space itself. */
    static List<List<String>> codeSpaces(List<String> space) {
        List<String> sibling = new ArrayList<>(space);
        sibling.set(space.size() - 1, space.get(space.size() - 1) + "Code");
        return List.of(PageRef.nested(space, "Code").spaces(), sibling, space);
    }

    boolean holdsItsClass() {
        return codeSpaces(page.spaces()).contains(classPage.spaces());
    }
}
