package org.xwiki.contrib.xapp.test.query;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Database;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.OnEachDatabase;
import org.xwiki.contrib.xapp.test.kit.SandboxHost;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/**
 * Holds random queries across apps to a reference in memory. {@code -Dxapp.seed} picks other ones, and
 * {@code -Dxapp.rounds} more.
 */
class RelationsDifferentialTest {
    private static final long SEED = Long.getLong("xapp.seed", 2014);
    private static final int ROUNDS = Integer.getInteger("xapp.rounds", 150);

    private static final String PATHS = "path of 1,path of 2,path of 3,path to a field,path to a doc key,path by PAGE,"
        + "path by NAME,path by CODE,path by SERIAL,path by USER,path into CLOSED,path into PAGES";
    private static final String SUFFIXES = ":year,:quarter,:month,:week,:day,:label,:label of a reference,:position";
    private static final String RELATIONS = "forward SINGLE,forward JOINED,forward RELATIONAL,reverse SINGLE,"
        + "reverse JOINED,reverse RELATIONAL,forward PAGE,forward NAME,forward CODE,forward SERIAL,forward USER,"
        + "reverse PAGE,reverse NAME,reverse CODE,reverse SERIAL";
    private static final String COUNTS = "count forward JOINED,count forward RELATIONAL,count reverse SINGLE,"
        + "count reverse JOINED,count reverse RELATIONAL,count path to a relation";

    private final List<String> differences = new ArrayList<>();

    /** A limit that questions may be refused by, or null. */
    private String lowered;

    @OnEachDatabase
    void everyFormAgreesWithTheReference(Database database) {
        compare(database.hostForJoins(), 24, false, ROUNDS / 3, everyForm());
    }

    @OnEachDatabase
    void agreesWhenHundredsOfEntriesHaveRightsOfTheirOwn(Database database) {
        compare(database.hostForJoins(), 260, true, ROUNDS / 12, commonForms());
    }

    @Test
    void agreesWhenRightsAreAskedPageByPage() {
        try (SandboxHost host = Host.sandbox(builder -> builder.property("xapp.rights.pageByPage", "true"))) {
            compare(host, 24, false, ROUNDS / 6, commonForms());
        }
    }

    /** A filter lists its targets' keys while they are within this limit, and past it joins their app. */
    @OnEachDatabase
    void agreesWhenTargetsAreTooManyToList(Database database) {
        lowered = "xapp.limit.scannedItems";
        Set<String> forms = new TreeSet<>();
        add(forms, "text", PATHS,
            "some forward SINGLE,some forward JOINED,some forward RELATIONAL,some in some,not some");
        try (SandboxHost host = database.sandbox(builder -> builder.property(lowered, "1"))) {
            compare(host, 24, false, ROUNDS / 6, forms);
        }
    }

    /** After the given rounds, it goes on with those that have a form which no telling one has had yet. */
    private void compare(Host host, int size, boolean ownRights, int rounds, Set<String> missing) {
        LinkedApps apps = new LinkedApps(host, new Random(SEED), size, ownRights);
        View view = new View(apps, entry -> !apps.isHidden(entry));
        RandomTerms terms = new RandomTerms(apps, new Random(SEED + size));
        int telling = 0;
        for (int round = 0; round < rounds || !missing.isEmpty() && round < 50_000; round++) {
            ZonedDateTime now = ZonedDateTime.now();
            Selection selection = Selection.random(terms, view, now);
            List<Question> questions = Question.about(selection, terms, view);
            int matches = selection.matches().size();
            boolean tells = matches > 0 && matches < view.entries(selection.table()).size();
            telling += tells && round < rounds ? 1 : 0;
            if (tells && !Collections.disjoint(missing, selection.forms()) || round < rounds) {
                String where = "Round " + round + " of seed " + SEED + " on " + selection.table();
                long answered = questions.stream().filter(each -> check(each, apps.reader(), now, where)).count();
                if (tells && answered > 0) {
                    missing.removeAll(selection.forms());
                }
            }
            if (differences.size() >= 8) {
                break;
            }
        }
        assertTrue(differences.isEmpty(), () -> String.join("\n", differences));
        assertTrue(telling > rounds / 2, "Most filters should keep some entries and drop others, but " + telling);
        assertEquals(Set.of(), missing, "Forms that no telling query had");
    }

    /** False if the {@link #lowered} limit refused the question. */
    private boolean check(Question question, User reader, ZonedDateTime now, String where) {
        try {
            question.check(reader);
        } catch (AssertionError | RuntimeException e) {
            if (lowered != null && String.valueOf(e.getMessage()).contains(lowered)) {
                return false;
            }
            // The server's @now and @today are not the reference's if the hour has changed in between.
            if (ZonedDateTime.now().getHour() == now.getHour() || !question.toString().matches(".*@(now|today).*")) {
                differences.add(where + ", " + question + ": " + e.getMessage());
            }
        }
        return true;
    }

    private static Set<String> everyForm() {
        Set<String> forms = new TreeSet<>();
        add(forms, "text,map,order,groupBy,select", PATHS, SUFFIXES, COUNTS);
        add(forms, "text,map,groupBy,select,export", "path to a multiple field");
        add(forms, "text,map", "some " + RELATIONS.replace(",", ",some "), "some reverse USER,count forward USER",
            "some path to a relation,some (),some in some,not some,reverse is empty",
            "@me,@now,@today,shifted moment,period against a date,ignoreAccents,ignoreAccents behind a path");
        add(forms, "order", ":natural");
        add(forms, "export", PATHS, SUFFIXES);
        add(forms, "expand", RELATIONS, "reverse USER,path of 1,path of 2,path of 3,labels,no labels");
        add(forms, "select", "countDistinct of TEXT,countDistinct of MULTIPLE,countDistinct of NUMBER,avg,min,max",
            "sum qty,sum price,sum ratio,avg price,sum count");
        add(forms, "aggregate", "limit,labels,order by measure,order by group:,order by group:label",
            "order by group:position,order by group:natural");
        add(forms, "search", "plain,ignoreAccents");
        add(forms, "under", "id,page");
        return forms;
    }

    /** One for each way in which the rights of another app's items come into a query. */
    private static Set<String> commonForms() {
        Set<String> forms = new TreeSet<>();
        add(forms, "text,order,groupBy", "path by PAGE,path by CODE,count reverse SINGLE,:label of a reference");
        add(forms, "map", "some forward JOINED,some forward RELATIONAL,some reverse SINGLE,some reverse JOINED");
        add(forms, "expand", "forward CODE,reverse PAGE,labels");
        return forms;
    }

    private static void add(Set<String> forms, String uses, String... lists) {
        for (String use : uses.split(",")) {
            Stream.of(String.join(",", lists).split(",")).forEach(form -> forms.add(use + ": " + form));
        }
    }
}
