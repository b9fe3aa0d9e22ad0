package org.xwiki.contrib.xapp.internal.app;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.internal.Values;
import org.xwiki.contrib.xapp.internal.spi.Page;
import org.xwiki.contrib.xapp.internal.spi.PageObject;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/**
 * What a template provider says about new pages.
 *
 * @param templateClasses the classes of the objects on its template
 * @param space the first space that creation is restricted to; empty if none
 * @param olderSpace the same in {@code spaces}, which providers had before XWiki 8.3
 */
record TemplateProvider(PageRef page, PageRef template, Set<String> templateClasses, List<String> space,
    List<String> olderSpace, boolean terminal) {

    static Optional<TemplateProvider> of(Page page, KeptPages pages, String wiki) {
        return page.objects(KnownClasses.TEMPLATE_PROVIDER).stream().findFirst().flatMap(object -> {
            String name = object.text("template").replaceFirst("^" + Pattern.quote(wiki + ":"), "");
            if (name.isBlank()) {
                return Optional.empty();
            }
            PageRef template = PageRef.tryParse(name).orElse(page.reference().sibling(name));
            Set<String> classes = pages.load(template).stream().flatMap(each -> each.objects().stream())
                .map(PageObject::className).collect(Collectors.toSet());
            return Optional.of(new TemplateProvider(page.reference(), template, classes,
                space(object, "creationRestrictions"), space(object, "spaces"), object.text("terminal").equals("1")));
        });
    }

    private static List<String> space(PageObject object, String field) {
        List<Object> spaces = Values.list(object.values().get(field));
        String first = spaces == null ? object.text(field)
            : spaces.stream().map(String::valueOf).findFirst().orElse("");
        List<String> names = PageRef.split(first);
        return names.contains("") ? List.of() : names;
    }
}
