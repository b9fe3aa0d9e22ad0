package org.xwiki.contrib.xapp.internal.query.visibility;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.internal.spi.PageRef;

/** Pages in groups under equal rules. It is for one thread, but what it hands out never changes. */
final class PageGroups {
    /** @param samples one or two of the pages, for the wiki to be asked about */
    record Group(List<PageRules.OfPage> samples, long[] ids) {
    }

    /** @param depth how many spaces lead to the page's scope */
    private record Member(Members group, int depth, long[] ids) {
    }

    private static final class Members {
        private final PageRules rules;

        private final Map<String, Member> pages = new HashMap<>();

        /** Null after a change. */
        private Group group;

        Members(PageRules rules) {
            this.rules = rules;
        }
    }

    private final Map<String, Member> byPage = new HashMap<>();

    private final Map<PageRules, Members> byRules = new HashMap<>();

    private List<Group> current;

    private boolean scattered;

    void put(String page, PageRules.OfPage placed, long[] ids) {
        remove(page);
        Members group = byRules.computeIfAbsent(placed.rules(), Members::new);
        Member member = new Member(group, placed.scope().size(), ids);
        group.pages.put(page, member);
        byPage.put(page, member);
        touch(group);
    }

    void remove(String page) {
        Member member = byPage.remove(page);
        if (member != null) {
            member.group().pages.remove(page);
            if (member.group().pages.isEmpty()) {
                byRules.remove(member.group().rules);
            }
            touch(member.group());
        }
    }

    private void touch(Members group) {
        group.group = null;
        current = null;
    }

    void clear() {
        byPage.clear();
        byRules.clear();
        current = null;
    }

    List<Group> current() {
        if (current == null) {
            current = byRules.values().stream().map(PageGroups::group).toList();
            Map<Object, Integer> sizes = new HashMap<>();
            byRules.forEach((rules, group) -> sizes.merge(List.of(rules.spaceRules(), rules.pageRules()),
                group.pages.size(), Integer::sum));
            scattered = sizes.values().stream().noneMatch(size -> 2L * size > byPage.size());
        }
        return current;
    }

    /** Whether no one set of rules covers half of the pages. */
    boolean isScattered() {
        current();
        return scattered;
    }

    private static Group group(Members members) {
        if (members.group == null) {
            Function<String, PageRules.OfPage> sample = name -> {
                PageRef page = PageRef.parse(name);
                return new PageRules.OfPage(page, page.spaces().subList(0, members.pages.get(name).depth()),
                    members.rules);
            };
            PageRules.OfPage first = sample.apply(members.pages.keySet().iterator().next());
            // The second is of another scope if any is, since the wiki may be asked about scopes in place of pages.
            String scope = PageRef.join(first.scope()) + '.';
            Optional<String> second = members.pages.entrySet().stream()
                .filter(each -> each.getValue().depth() != first.scope().size()
                    || !first.scope().isEmpty() && !each.getKey().startsWith(scope))
                .map(Map.Entry::getKey).findFirst().or(() -> members.pages.keySet().stream().skip(1).findFirst());
            members.group = new Group(Stream.concat(Stream.of(first), second.map(sample).stream()).toList(),
                members.pages.values().stream().flatMapToLong(member -> LongStream.of(member.ids())).toArray());
        }
        return members.group;
    }
}
