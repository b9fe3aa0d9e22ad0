package org.xwiki.contrib.xapp.internal.query.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.Spelling;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.field.ReferenceField;
import org.xwiki.contrib.xapp.internal.item.DocKey;
import org.xwiki.contrib.xapp.internal.query.filter.QueryErrors;
import org.xwiki.contrib.xapp.internal.query.filter.Terms;
import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.sql.Column;

/**
 * Resolves the names of one query, for every option that has some. What must stay secret is refused here, for all of
 * them. A name is {@code step.step.field:suffix} or {@code count(step.relation)}.
 */
public final class Resolver {
    private static final int MOST_STEPS = 3;

    /** Each dot is tried as the end of a step, which in a very long name would take for ever. */
    private static final int LONGEST_PATH = 2_000;

    private static final Pattern COUNT = Pattern.compile("(?is)count\\s*\\((.*)\\)");

    private static final Pattern SUFFIXED = Pattern.compile("(?s)(.+):(\\p{L}+)");

    private final Relations relations;

    private final int mostRelations;

    /** The steps that the query follows; see {@link #count}. */
    private final Set<Object> followed = new HashSet<>();

    /**
     * A name, split where its path ends.
     *
     * @param app the one that the path leads to; null if it is closed
     * @param rest what is left of the name
     */
    private record Walk(List<Step> steps, App app, String rest) {
    }

    /**
     * A path that ends in a relation.
     *
     * @param last null if the path leads into a closed app before it
     */
    public record Route(List<Step> path, Step last) {
    }

    Resolver(Relations relations, int mostRelations) {
        this.relations = relations;
        this.mostRelations = mostRelations;
    }

    /** A name in an order, a group, a measure or an export's columns. Those that have a step in common share it. */
    public Operand operand(App app, String name) {
        Operand operand = operand(app, name, Filter.NOWHERE, "");
        refuseFiles(operand, Filter.NOWHERE);
        return operand;
    }

    static void refuseFiles(Operand operand, int position) {
        if (operand.column() == DocKey.HAS_FILES) {
            throw QueryErrors.at(position, "doc.files can be tested with is empty, and named in a list's properties");
        }
    }

    /** @param user what follows the name's steps; those of one user are counted once */
    Operand operand(App app, String name, int position, Object user) {
        Matcher counted = COUNT.matcher(name);
        if (!isColumn(app, name) && counted.matches()) {
            Route route = route(app, counted.group(1).strip(), position, user);
            if (route.last() == null) {
                return closed(app, name);
            }
            String plain = "count(" + spell(route.path(), route.last().name()) + ")";
            return new Operand(plain, route.path(), app, Links.count(plain, route.last()), null, null);
        }
        Walk walk = walk(app, name, position);
        checkJoinable(walk.steps(), walk.steps(), position, user);
        return walk.app() == null ? closed(app, name) : leaf(walk, position);
    }

    private static Operand closed(App app, String name) {
        return new Operand(name, List.of(), app, Column.NOTHING, null, null);
    }

    private Operand leaf(Walk walk, int position) {
        App app = walk.app();
        Matcher suffixed = SUFFIXED.matcher(walk.rest());
        boolean hasSuffix = !isColumn(app, walk.rest()) && suffixed.matches();
        String name = plain(app, hasSuffix ? suffixed.group(1) : walk.rest());
        if (!isColumn(app, name) && Terms.indexOf(name, '@') > 0) {
            throw QueryErrors.at(position, "The reverse relation " + Errors.quote(name)
                + " has no value; use some, is empty or count(" + name + ")");
        }
        Operand operand = new Operand(spell(walk.steps(), name), walk.steps(), app,
            relations.column(app, name, position), app.fields().get(name), null);
        return hasSuffix ? suffixed(operand, suffixed.group(2), position) : operand;
    }

    /** Adds a suffix, given by its name, to an operand that can take it. */
    public static Operand suffixed(Operand operand, String name, int position) {
        Suffix suffix = Suffix.named(name).orElseThrow(() -> QueryErrors.at(position, "Unknown suffix "
            + Errors.quote(name) + Spelling.hint(name, Stream.of(Suffix.values()).map(Suffix::toString).toList())
            + ". A date has year, month and day, and also quarter and week; a list has label and position; and text"
            + " has natural"));
        if (operand.isClosed()) {
            return operand;
        }
        suffix.unmetNeed(operand.column(), operand.field()).ifPresent(need -> {
            throw QueryErrors.at(position, "Cannot use " + Errors.quote(operand.name() + ':' + name) + ": " + need);
        });
        return operand.with(suffix);
    }

    /** A name that {@code some} or {@code count} is applied to. */
    Route route(App app, String name, int position, Object user) {
        Route route = anyRoute(app, name, position, "");
        List<Step> steps = Stream.concat(route.path().stream(), Stream.ofNullable(route.last())).toList();
        checkJoinable(steps, route.path(), position, user);
        return route;
    }

    /** Whether a name ends in a reverse relation. */
    boolean isReverse(App app, String name, int position) {
        if (COUNT.matcher(name).matches()) {
            return false;
        }
        Walk walk = walk(app, name, position);
        return walk.app() != null && !isColumn(walk.app(), walk.rest()) && Terms.indexOf(walk.rest(), '@') > 0;
    }

    /** The steps of a name in {@code expand}, any of which may lead to many. */
    public List<Step> expansion(App app, String name) {
        Route route = anyRoute(app, name, Filter.NOWHERE, ", so it cannot be expanded");
        List<Step> steps = Stream.concat(route.path().stream(), Stream.ofNullable(route.last())).toList();
        for (Step step : route.path()) {
            if (!step.reverse() && step.relation().leadsToAnyApp()) {
                throw Errors.badRequest("The field " + Errors.quote(step.name()) + " names no class, so it can be"
                    + " expanded only as the last step");
            }
        }
        steps.stream().filter(Step::reverse).forEach(step -> checkKeys(step, Filter.NOWHERE));
        // Any number of the app's own fields can be expanded.
        count(steps, steps.get(0).reverse() ? 0 : 1, "expand", Filter.NOWHERE);
        return steps;
    }

    private Route anyRoute(App app, String name, int position, String consequence) {
        Walk walk = walk(app, name, position);
        if (walk.app() == null) {
            return new Route(walk.steps(), null);
        }
        checkLength(walk.steps().size() + 1, name, position);
        Step last = step(walk.app(), walk.rest(), position).orElseThrow(() -> {
            String plain = plain(walk.app(), walk.rest());
            if (isColumn(walk.app(), plain)) {
                return QueryErrors.at(position, "The field " + Errors.quote(plain) + " is no reference" + consequence);
            }
            return !walk.steps().isEmpty() && walk.steps().get(walk.steps().size() - 1).reverse()
                ? QueryErrors.at(position, "Unknown field " + Errors.quote(plain)
                    + "; if it is part of an app's id, put that id in backticks")
                : Relations.unknown(walk.app(), plain, position);
        });
        return new Route(walk.steps(), last);
    }

    /** Takes steps off the start of a name until the rest is a column or has no step in it. */
    private Walk walk(App start, String name, int position) {
        List<Step> steps = new ArrayList<>();
        Walk walk = new Walk(steps, start, name);
        while (walk.app() != null && !endsHere(walk) && name.length() <= LONGEST_PATH) {
            Walk longer = null;
            // The longest first, since a field whose name has a dot wins over a path.
            for (int dot : Terms.lastFirst(walk.rest(), '.')) {
                String head = walk.rest().substring(0, dot);
                Optional<Step> step = isStep(walk.app(), head) ? step(walk.app(), head, position) : Optional.empty();
                if (step.isPresent()) {
                    steps.add(step.get());
                    longer = new Walk(steps, step.get().leadsTo(), walk.rest().substring(dot + 1));
                    break;
                } else if (isColumn(walk.app(), head)) {
                    throw QueryErrors.at(position, "The field " + Errors.quote(head) + " is no reference, so "
                        + Errors.quote(name) + " leads nowhere");
                }
            }
            if (longer == null) {
                break;
            }
            checkLength(steps.size(), name, position);
            walk = longer;
        }
        return walk;
    }

    private static boolean endsHere(Walk walk) {
        Matcher suffixed = SUFFIXED.matcher(walk.rest());
        return isColumn(walk.app(), walk.rest()) || suffixed.matches() && isColumn(walk.app(), suffixed.group(1));
    }

    /** In a reverse relation, any dot outside backticks is the start or the end of another step. */
    private static boolean isStep(App app, String head) {
        return isColumn(app, head) || Terms.indexOf(head, '@') > 0 && Terms.indexOf(head, '.') < 0;
    }

    private Optional<Step> step(App app, String name, int position) {
        if (app.fields().get(plain(app, name)) instanceof ReferenceField field) {
            return Optional.of(new Step(field.name(), relations.of(app, field, position), false));
        }
        int at = Terms.indexOf(name, '@');
        return at <= 0 || isColumn(app, name) ? Optional.empty() : Optional.of(relations.reverse(app,
            Terms.unquote(name.substring(0, at)), Terms.unquote(name.substring(at + 1)), position));
    }

    /** @param single those of the steps that must each lead to one item */
    private void checkJoinable(List<Step> steps, List<Step> single, int position, Object user) {
        single.stream().filter(Step::leadsToMany).findFirst().ifPresent(step -> {
            throw QueryErrors.at(position, Errors.quote(step.name()) + " leads to several items, so a path cannot go"
                + " through it; in a filter, use " + step.name() + " some (…)");
        });
        steps.forEach(step -> checkKeys(step, position));
        count(steps, 0, user, position);
    }

    private static void checkKeys(Step step, int position) {
        if (!step.relation().canJoin()) {
            throw QueryErrors.at(position, Errors.quote(step.name()) + " cannot be followed: its keys come from "
                + Errors.quote(step.relation().key().name()) + ", which is neither text nor a whole number");
        }
    }

    private static void checkLength(int steps, String name, int position) {
        if (steps > MOST_STEPS) {
            throw QueryErrors.at(position, "A path can take " + MOST_STEPS + " steps, and " + Errors.quote(name)
                + " takes more");
        }
    }

    /** Each step is a few more tables for the database to plan, or a few more statements. */
    private void count(List<Step> steps, int free, Object user, int position) {
        for (int length = free + 1; length <= steps.size(); length++) {
            followed.add(List.of(user, spell(steps.subList(0, length), "")));
        }
        if (followed.size() > mostRelations) {
            XAppException exceeded = Limit.QUERY_RELATIONS.exceeded(mostRelations, "relations in a query");
            throw position == Filter.NOWHERE ? exceeded : exceeded.withDetail("position", position);
        }
    }

    private static boolean isColumn(App app, String name) {
        String plain = plain(app, name);
        return app.fields().containsKey(plain) || DocKey.named(plain).isPresent();
    }

    private static String plain(App app, String name) {
        return app.fields().containsKey(name) ? name : Terms.unquote(name);
    }

    private static String spell(List<Step> steps, String end) {
        return steps.stream().map(step -> step.name() + '.').collect(Collectors.joining("", "", end));
    }
}
