package org.xwiki.contrib.xapp.test.query;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.test.query.Attribute.Kind;

import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Makes up paths and relations through the linked apps. */
record RandomTerms(LinkedApps apps, Random random) {
    /** A path of single references, then one step to any number of items. */
    record Relation(String text, List<Link> path, Link link, boolean reverse) {
        Table target() {
            return reverse ? link.from() : link.to();
        }

        List<Entry> items(View view, Entry start) {
            Entry holder = view.follow(path, start);
            if (holder == null) {
                return List.of();
            }
            return reverse ? view.sources(link, holder) : view.targets(link, holder).stream().distinct().toList();
        }

        /** Like any other value behind a path, it is empty where the path leads nowhere. */
        BigDecimal count(View view, Entry start) {
            return view.follow(path, start) == null ? null : Term.number(items(view, start).size());
        }

        Set<String> forms() {
            Set<String> forms = new HashSet<>(Set.of((reverse ? "reverse " : "forward ") + link.storage(),
                (reverse ? "reverse " : "forward ") + link.key()));
            if (!path.isEmpty()) {
                forms.add("path to a relation");
            }
            return forms;
        }
    }

    Term term(Table table, Predicate<Term> fits) {
        return Stream.generate(() -> term(table)).filter(fits).findFirst().orElseThrow();
    }

    Relation relation(Table table) {
        return relation(table, path(table, pick(random, List.of(0, 0, 0, 1, 2))));
    }

    /** One step from where a path ends. */
    Relation relation(Table table, List<Link> path) {
        Table end = end(table, path);
        boolean reverse = Link.from(end).isEmpty() || random.nextBoolean();
        Link link = pick(random, reverse ? Link.into(end) : Link.from(end));
        return new Relation(prefix(path) + link.name() + (reverse ? "@" + apps.app(link.from()).id() : ""), path, link,
            reverse);
    }

    private Term term(Table table) {
        if (random.nextInt(8) == 0) {
            Relation relation = relation(table);
            return new Term("count(" + relation.text() + ")", Kind.NUMBER, "count", null, "",
                relation.path().size() + 1, relation.forms().stream().map(form -> "count " + form)
                    .collect(Collectors.toSet()), relation::count);
        }
        Term term = field(table, path(table, pick(random, List.of(0, 0, 0, 1, 1, 1, 2, 2, 3))));
        return term.suffixes().isEmpty() || random.nextInt(term.kind() == Kind.DATE ? 4 : 2) == 0 ? term
            : term.with(pick(random, term.suffixes()));
    }

    private Term field(Table table, List<Link> path) {
        Table end = end(table, path);
        Link link = Link.from(end).isEmpty() || random.nextInt(4) > 0 ? null : pick(random, Link.from(end));
        // Dates and static lists come more often, since they have the most suffixes.
        List<Attribute> favoured = end.attributes().stream().filter(each -> each.name().matches("due|genre|name"))
            .toList();
        Attribute attribute = pick(random, favoured.isEmpty() || random.nextInt(3) > 0 ? end.attributes() : favoured);
        String name = link == null ? attribute.name() : link.name();
        Kind kind = link == null ? attribute.kind() : link.isMultiple() ? Kind.MULTIPLE : Kind.KEY;
        Set<String> forms = new HashSet<>();
        if (!path.isEmpty()) {
            forms.add("path of " + path.size());
            forms.add(name.startsWith("doc.") ? "path to a doc key"
                : kind == Kind.MULTIPLE ? "path to a multiple field" : "path to a field");
            path.forEach(step -> forms.addAll(List.of("path by " + step.key(), "path into " + step.to())));
        }
        return new Term(prefix(path) + name, kind, name, link, "", path.size(), forms, (view, entry) -> {
            Entry target = view.follow(path, entry);
            return target == null ? null : target.get(name);
        });
    }

    /** It is shorter where it comes to a table that has no references. */
    private List<Link> path(Table table, int steps) {
        List<Link> path = new ArrayList<>();
        while (path.size() < steps && !Link.from(end(table, path)).isEmpty()) {
            path.add(pick(random, Link.from(end(table, path)).stream().filter(link -> !link.isMultiple()).toList()));
        }
        return path;
    }

    private static Table end(Table table, List<Link> path) {
        return path.isEmpty() ? table : path.get(path.size() - 1).to();
    }

    private static String prefix(List<Link> path) {
        return path.stream().map(link -> link.name() + ".").collect(Collectors.joining());
    }
}
