package org.xwiki.contrib.xapp.internal.query.statement;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.app.App;
import org.xwiki.contrib.xapp.internal.query.QueryRun;
import org.xwiki.contrib.xapp.internal.query.relation.Links;
import org.xwiki.contrib.xapp.internal.query.relation.Relation;
import org.xwiki.contrib.xapp.internal.query.relation.Step;
import org.xwiki.contrib.xapp.internal.query.resolve.Criterion;
import org.xwiki.contrib.xapp.internal.query.resolve.HumanText;
import org.xwiki.contrib.xapp.internal.query.sql.Column;
import org.xwiki.contrib.xapp.internal.query.sql.ItemTable;
import org.xwiki.contrib.xapp.internal.query.sql.Sql;
import org.xwiki.contrib.xapp.internal.query.sql.Statement;
import org.xwiki.contrib.xapp.internal.query.sql.ValueType;
import org.xwiki.contrib.xapp.internal.spi.Deadline;

/**
 * Makes some tests ahead of the statement, and puts what they found in their place: ids, or the keys of a list. They
 * are those that SQL cannot make, and those on the targets of a reference.
 */
public record PriorTests(QueryRun run) {
    private static final int MOST_TARGETS = 5_000;

    /** A criterion that means the same, and that {@link CriterionWriter} can write. */
    public Criterion settle(App app, Criterion criterion) {
        List<Criterion.Folded> folded = new ArrayList<>();
        Criterion rest = settleOthers(app, run.index(app).map(index -> index.narrow(criterion)).orElse(criterion),
            folded);
        if (folded.isEmpty()) {
            return rest;
        }
        Map<Criterion, Criterion> found = fold(app, widest(rest, true), folded);
        return replace(rest, found);
    }

    /** @param folded takes the tests that are left */
    private Criterion settleOthers(App app, Criterion criterion, List<Criterion.Folded> folded) {
        if (criterion instanceof Criterion.Related related) {
            return byTarget(related.step(), settle(related.step().leadsTo(), related.part()));
        } else if (criterion instanceof Criterion.Labelled labelled) {
            return byLabel(app, labelled);
        } else if (criterion instanceof Criterion.Folded test) {
            folded.add(test);
        }
        return criterion.withParts(part -> settleOthers(app, part, folded));
    }

    /** With the keys listed, the database can stop at the end of a page; a join has it read both apps whole. */
    private Criterion byTarget(Step step, Criterion part) {
        Relation relation = step.relation();
        if (!step.reverse()) {
            int most = Math.min(MOST_TARGETS, run.mostScanned());
            List<Object[]> rows =
                run.rows(Links.keysOfTargets(run.statement(), relation, new CriterionWriter(part)).limit(0, most + 1));
            if (rows.size() <= most) {
                return new Criterion.OneOf(Column.of(relation.field()),
                    rows.stream().flatMap(row -> relation.keysFor((String) row[0]).stream()).toList());
            }
        }
        return new Criterion.Related(step, part);
    }

    private static Criterion replace(Criterion criterion, Map<Criterion, Criterion> found) {
        return criterion instanceof Criterion.Folded ? found.get(criterion)
            : criterion.withParts(part -> replace(part, found));
    }

    /** What an item must meet for the folded tests to have any say. */
    private static Criterion widest(Criterion criterion, boolean wanted) {
        if (criterion instanceof Criterion.Folded) {
            return wanted ? Criterion.TRUE : Criterion.FALSE;
        }
        return criterion.withParts(part -> widest(part, criterion instanceof Criterion.Not != wanted));
    }

    private Map<Criterion, Criterion> fold(App app, Criterion candidates, List<Criterion.Folded> tests) {
        ItemTable all = run.table(app);
        List<Object[]> rows = run.scan(all.from().select(all.id(), run.matches(app, candidates).condition().on(all)),
            "items to match with ignoreAccents");
        Map<String, Column> columns = new LinkedHashMap<>();
        tests.forEach(test -> test.columns().forEach(column -> columns.put(column.name(), column)));
        List<LongStream.Builder> passed = tests.stream().map(test -> LongStream.builder()).toList();
        // Texts can be long, so only some are held at a time.
        for (List<Object[]> chunk : Sql.chunks(rows)) {
            ItemTable table =
                Statement.withIds(app, run.source(app), chunk.stream().mapToLong(row -> (Long) row[0]).toArray());
            List<Sql> selected = new ArrayList<>(List.of(table.id()));
            columns.values().forEach(column -> selected.add(column.shown(table.lookUp(column))));
            run.forEach(table.from().select(Sql.join(", ", selected), Sql.TRUE), row -> {
                Map<String, String> texts = folded(columns.keySet(), row);
                for (int i = 0; i < tests.size(); i++) {
                    if (tests.get(i).columns().stream().map(column -> texts.get(column.name()))
                        .filter(Objects::nonNull).anyMatch(tests.get(i).test())) {
                        passed.get(i).add((Long) row[0]);
                    }
                }
            });
        }
        Map<Criterion, Criterion> found = new IdentityHashMap<>();
        for (int i = 0; i < tests.size(); i++) {
            found.put(tests.get(i), new Criterion.Ids(passed.get(i).build().toArray()));
        }
        return found;
    }

    /** The texts that follow the id in a row, by name; empty ones are left out. */
    private static Map<String, String> folded(Collection<String> names, Object[] row) {
        Deadline.check();
        Map<String, String> texts = new HashMap<>();
        int column = 1;
        for (String name : names) {
            if (row[column++] instanceof String text && !text.isEmpty()) {
                texts.put(name, HumanText.fold(text));
            }
        }
        return texts;
    }

    private Criterion byLabel(App app, Criterion.Labelled test) {
        Column column = Column.of(test.field());
        Collection<String> keys = test.candidates() != null ? test.candidates() : keysInUse(app, column);
        Map<String, String> labels = run.labels(app, test.field(), keys);
        return new Criterion.OneOf(column,
            keys.stream().distinct().filter(key -> test.test().test(labels.getOrDefault(key, key))).toList());
    }

    /** The different keys of a list, in the items that the caller may view. */
    public List<String> keysInUse(App app, Column column) {
        ItemTable table = run.table(app);
        Sql key = Links.eachKey(table, column, table.from());
        Sql keys = table.from().select(Sql.of("distinct {}, {}", key, table.dialect().distinct(key)),
            Sql.all(ValueType.TEXT.present(key), run.matches(app, Criterion.TRUE).condition().on(table)));
        return run.scan(keys, "different keys in " + Errors.quote(column.name()) + " for a filter on them")
            .stream().map(row -> (String) row[0]).toList();
    }
}
