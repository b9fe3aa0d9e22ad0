package org.xwiki.contrib.xapp.internal.app;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.constraint.Definition;
import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Works out where an app keeps its pages, as App Within Minutes and the class wizard do. */
final class Layouts {
    private static final String CODE = "Code";

    private Layouts() {
    }

    /** @param home null for an app made by hand */
    static Layout of(PageRef classPage, AppHome home, List<TemplateProvider> providers,
        ClassTemplates classTemplates, Definition definition) {
        List<PageRef> ownTemplates = new ArrayList<>(companions(classPage, "Template"));
        TemplateProvider provider = providerOf(classPage, providers);
        List<String> space = defaultSpace(classPage);
        Set<PageRef> ownPages = new HashSet<>();
        if (provider != null) {
            ownTemplates.add(0, provider.template());
            ownPages.add(provider.page());
            if (!provider.space().isEmpty()) {
                space = provider.space();
            } else if (home != null) {
                space = home.page().spaces();
            }
        } else if (home != null && !PageRef.split(home.dataSpace()).contains("")) {
            space = Stream.concat(home.page().spaces().stream(), PageRef.split(home.dataSpace()).stream()).toList();
        }
        ownPages.add(classPage);
        ownPages.add(classPage.sibling(PageRef.HOME));
        ownPages.add(home == null ? new PageRef(defaultSpace(classPage), PageRef.HOME) : home.page());
        List<EntryPlace> places = places(space, provider, definition);
        places.forEach(place -> ownPages.add(new PageRef(place.space(), PageRef.HOME)));
        ownPages.addAll(ownTemplates);
        Stream.of("Sheet", "Translations", "TemplateProvider")
            .forEach(suffix -> ownPages.addAll(companions(classPage, suffix)));
        Set<PageRef> listed = new HashSet<>(ownTemplates);
        providers.forEach(each -> listed.add(each.template()));
        listed.addAll(classTemplates.holding(classPage));
        Set<PageRef> templates = new HashSet<>(listed);
        templates.addAll(classTemplates.pages());
        return new Layout(home == null ? null : home.page(), places.get(places.size() - 1),
            places.stream().flatMap(EntryPlace::bothKinds).distinct().toList(), List.copyOf(ownTemplates),
            Set.copyOf(templates), Set.copyOf(listed), Set.copyOf(ownPages));
    }

    /** Where release 1.0 put new entries, where an older provider does, and where the definition does. */
    private static List<EntryPlace> places(List<String> space, TemplateProvider provider, Definition definition) {
        boolean terminal = provider == null || provider.terminal();
        List<String> provided =
            provider != null && provider.space().isEmpty() && !provider.olderSpace().isEmpty() ? provider.olderSpace()
                : space;
        return List.of(new EntryPlace(space, terminal), new EntryPlace(provided, terminal),
            new EntryPlace(Objects.requireNonNullElse(definition.entrySpace(), provided),
                Objects.requireNonNullElse(definition.terminal(), terminal)));
    }

    /** FooSheet and FooClassSheet for FooClass. */
    static List<PageRef> companions(PageRef classPage, String suffix) {
        return Stream.of(classPage.name().replaceFirst("Class$", ""), classPage.name()).distinct()
            .map(name -> classPage.sibling(name + suffix)).toList();
    }

    private static TemplateProvider providerOf(PageRef classPage, List<TemplateProvider> providers) {
        List<Predicate<TemplateProvider>> signs = List.of(
            each -> companions(classPage, "TemplateProvider").contains(each.page()),
            each -> companions(classPage, "Template").contains(each.template()),
            each -> !KnownClasses.isSystem(classPage) && each.template().spaces().equals(classPage.spaces())
                && each.templateClasses().contains(classPage.toString()));
        // Anyone can make a provider elsewhere, and so could choose where the app's entries go.
        List<TemplateProvider> near = providers.stream().filter(each -> each.page().spaces().equals(classPage.spaces())
            || each.page().spaces().equals(defaultSpace(classPage))).toList();
        return signs.stream().flatMap(sign -> near.stream().filter(sign)).findFirst().orElse(null);
    }

    private static List<String> defaultSpace(PageRef classPage) {
        List<String> space = new ArrayList<>(classPage.spaces());
        String last = space.remove(space.size() - 1);
        if (!last.equals(CODE)) {
            space.add(last.replaceFirst(CODE + "$", ""));
        }
        return space.isEmpty() ? classPage.spaces() : List.copyOf(space);
    }
}
