package org.xwiki.contrib.xapp.test.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.query.RandomFilter.pick;

/** Nothing about an item that the caller may not view can be learnt from any answer. */
class HiddenItemsTest {
    private static final long SEED = Long.getLong("xapp.seed", 2014);
    private static final int ROUNDS = Integer.getInteger("xapp.rounds", 150) / 5;
    private static final List<String> HEADERS = List.of("X-Total-Count", "X-Next-Cursor", "Link", "ETag",
        "Content-Type");

    private final List<Function<User, Response>> requests = new ArrayList<>();

    @OnEachDatabase
    void changingThemChangesNoAnswer(Database database) {
        compare(database.hostForJoins(), ROUNDS);
    }

    /** With limits this low, whether a query is refused depends on the items. */
    @Test
    void norWhetherALimitIsReached() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.limit.scannedItems", "12")
            .property("xapp.limit.groups", "6"))) {
            List<String> answers = compare(host, 2 * ROUNDS);
            Stream.of("xapp.limit.scannedItems", "xapp.limit.groups").forEach(limit ->
                assertTrue(answers.stream().anyMatch(answer -> answer.contains(limit)), "No query reached " + limit));
        }
    }

    private List<String> compare(Host host, int rounds) {
        Random random = new Random(SEED + 1);
        LinkedApps apps = new LinkedApps(host, random, 24, false);
        RandomTerms terms = new RandomTerms(apps, random);
        // The filters name the values of hidden items too.
        View everything = new View(apps, entry -> true);
        IntStream.range(0, rounds).forEach(round -> addRequests(terms, everything));
        List<Function<User, Response>> few = requests.subList(0, Math.min(40, requests.size()));

        List<String> before = answers(apps.reader(), requests);
        List<String> administrators = answers(host.superadmin(), few);
        apps.changeWhatIsHidden();
        List<String> after = answers(apps.reader(), requests);
        for (int i = 0; i < before.size(); i++) {
            int index = i;
            assertEquals(before.get(i), after.get(i),
                () -> "Seed " + SEED + ", " + requests.get(index).apply(apps.reader()));
        }
        List<String> changed = answers(host.superadmin(), few);
        assertTrue(IntStream.range(0, few.size()).filter(i -> !changed.get(i).equals(administrators.get(i)))
            .count() >= few.size() / 5, "An administrator should see the change");
        assertEquals(Set.of("200", "400", "403"),
            before.stream().map(answer -> answer.substring(0, 3)).collect(Collectors.toSet()));
        return before;
    }

    /** None names the present moment, which a cursor would hold. */
    private void addRequests(RandomTerms terms, View view) {
        Random random = terms.random();
        Selection selection = Selection.random(terms, view, null);
        Question.about(selection, terms, view).forEach(question -> requests.add(question::ask));
        List<Entry> entries = view.entries(selection.table());
        ExpandQuestion expand = new ExpandQuestion(selection, terms, view);
        Entry entry = pick(random, entries);
        requests.add(user -> expand.ask(user, entry));
        Entry parent = pick(random, entries.subList(0, 5));
        String field = pick(random, Link.from(selection.table()).stream()
            .filter(link -> Table.OPEN.contains(link.to())).toList()).name();
        String wrong = terms.term(selection.table(), term -> true).text()
            + pick(random, List.of("x = 1", " > null", ".name = 'a'", ":day = 'x'", " some (", " hasAll 1"));
        // A user's label is exported only while no other has it, and other tests add users meanwhile.
        Map<String, Object> labelled = selection.with("labels", true);
        labelled.put("properties", Link.from(selection.table()).stream().filter(link -> link.to() != Table.USERS)
            .map(Link::name).collect(Collectors.joining(",", "genre,joined,rows,", "")));
        requests.add(pick(random, List.<Function<User, Response>>of(
            user -> selection.get(user, "items", Kit.map("query", wrong)),
            user -> selection.get(user, "items", Kit.map("query", wrong)),
            user -> selection.get(user, "aggregate", Kit.map("under", parent.id())),
            user -> selection.get(user, "export", labelled),
            user -> user.get(selection.app().path("schema", field, "values")))));
    }

    private static List<String> answers(User user, List<Function<User, Response>> asked) {
        List<String> answers = new ArrayList<>();
        for (Function<User, Response> request : asked) {
            Response first = request.apply(user);
            assertTrue(first.status() < 500, first::toString);
            answers.add(describe(first) + (first.next() == null ? "" : describe(user.get(first.next()))));
        }
        return answers;
    }

    private static String describe(Response answer) {
        return answer.status() + " " + HEADERS.stream().map(answer::header).toList() + " " + answer.text();
    }
}
