package org.xwiki.contrib.xapp.test.definitions;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xwiki.contrib.xapp.test.bulk.Transfers;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Response;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.assertStatus;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.errors;
import static org.xwiki.contrib.xapp.test.bulk.Transfers.importFile;
import static org.xwiki.contrib.xapp.test.definitions.Defined.quoted;

/** Batches and imports, whose writes are checked against each other before any is made. */
class ManyWritesTest {
    private static final String TICKETS = """
        'fields': {'number': {'type': 'Number', 'sequence': true}, 'code': {'type': 'String', 'unique': true},
        'up': {'type': 'Reference', 'app': 'SELF', 'onDelete': 'restrict'}},
        'itemId': 'T-{number}', 'itemTitle': 'Ticket {code}'""";

    private final Host host = Host.shared();

    private final User root = host.superadmin();

    private final Defined app = Defined.create(host, "Many", TICKETS);

    private Response batch(String operations) {
        return root.post(app.path("batch"), quoted("[" + operations + "]").replace("SELF", app.id()));
    }

    private List<String> listed(String key) {
        return root.get(app.path("items"), "order", "number").ok().json().findValuesAsText(key);
    }

    @Test
    void aBatchIsCheckedAsItWillRun() {
        batch("{'op': 'store', 'data': {'code': 'A'}}, {'op': 'store', 'data': {'code': ' A'}}")
            .error(422, "invalid", "Operation 2", "Operation 1 already has this value");
        assertEquals(List.of(), app.ids());
        assertEquals(List.of("T-1", "T-2"), batch("{'op': 'store', 'data': {'code': 'A'}},"
            + " {'op': 'store', 'data': {'code': 'B'}}").ok().json().valueStream()
            .map(result -> result.get("id").asText()).toList());
        batch("{'op': 'store', 'id': 'T-1', 'data': {'code': 'B'}}, {'op': 'delete', 'id': 'T-2'}")
            .error(422, "invalid", "Operation 1", "T-2");
        batch("{'op': 'delete', 'id': 'T-2'}, {'op': 'store', 'id': 'T-1', 'data': {'code': 'B'}},"
            + " {'op': 'store', 'data': {'code': 'A'}}").ok();
        assertEquals(List.of("B", "A"), listed("code"));
    }

    @Test
    void aBatchsReferencesAndDeletesAreCheckedTogether() {
        String child = "{'op': 'store', 'id': 'c', 'data': {'up': 'SELF.p.WebHome'}}";
        String parent = "{'op': 'delete', 'id': 'p'}";
        app.put(root, "p", "{}").ok();
        batch(child + ", " + parent).error(422, "invalid", "operation 1 refers to it");
        batch(parent + ", " + child).error(422, "invalid", "Operation 2", "no item");
        assertEquals(List.of("p"), app.ids());
        batch(child).ok();
        batch(parent + ", {'op': 'delete', 'id': 'c'}").error(422, "invalid", "in use");
        batch("{'op': 'delete', 'id': 'c'}, " + parent).ok();
        batch(child + ", {'op': 'store', 'id': 'p', 'data': {'up': 'SELF.c.WebHome'}}").ok();
        assertEquals(List.of(app.page("p"), app.page("c")), listed("up"));
    }

    @Test
    void rowsAreNumberedNamedAndTitledInTheFilesOrderPastTheNumbersThatItBrings() {
        String file = "code,number\na,\nb,40\nc,\nd,7\n";
        assertStatus(importFile(root, app.path(), file, "dryRun", true), "done", 4, 0, 0, 0);
        assertStatus(importFile(root, app.path(), file), "done", 4, 0, 0, 0);
        assertEquals(List.of("T-7", "T-40", "T-41", "T-42"), listed("id"));
        assertEquals(List.of("Ticket d", "Ticket b", "Ticket a", "Ticket c"), listed("title"));
        assertStatus(importFile(root, app.path(), file, "key", "code"), "done", 0, 0, 4, 0);
        assertEquals(List.of("2 number read_only", "3 number unique", "5 number unique"),
            errors(importFile(root, app.path(), "code,number\na,1\ne,7\nf,90\ng,90\n", "key", "code")));
        assertStatus(importFile(root, app.path(), "code,number\nh,500\n"), "done", 1, 0, 0, 0);
        assertEquals("T-501", app.post(root, "{}").json().get("id").asText());
    }

    @Test
    void anExportImportsIntoACopyOfItsApp() {
        app.post(root, "{'code': 'gone'}").ok();
        app.post(root, "{'code': 'kept'}").ok();
        root.delete(app.item("T-1")).ok();
        Defined copy = Defined.create(host, "Copy", TICKETS);
        assertStatus(importFile(root, copy.path(), Transfers.export(root, app.path(), "csv")), "done", 1, 0, 0, 0);
        assertEquals(app.stored("T-2"), copy.stored("T-2"));
    }

    @Test
    void aRowThatIsRefusedTakesNoValueFromALaterOne() {
        JsonNode status = importFile(root, app.path(), "code,number\na,x\na,\na,\n", "skipInvalid", true);
        assertEquals(List.of("2 number type", "4 code unique"), errors(status));
        assertEquals("Row 3 already has this value", status.at("/errors/1/message").asText());
        assertEquals(List.of("a"), listed("code"));
    }

    @Test
    void aPatternLeavesAloneTheIdsThatLaterWritesName() {
        batch("{'op': 'store', 'data': {'code': 'first'}}, {'op': 'store', 'id': 'T-1', 'data': {'code': 'second'}}")
            .ok();
        assertStatus(importFile(root, app.path(), "@id,code\n,third\nT-3,fourth\n"), "done", 2, 0, 0, 0);
        assertEquals(List.of("T-1-2", "T-1", "T-3-2", "T-3"), listed("id"));
    }

    @Test
    void aBatchCannotWriteWhatItsCascadeTakes() {
        app.define(root, "{'fields': {'up': {'onDelete': 'cascade'}}}").ok();
        app.put(root, "p", "{}").ok();
        app.put(root, "c", "{'up': '%s'}", app.page("p")).ok();
        batch("{'op': 'delete', 'id': 'p'}, {'op': 'store', 'id': 'c', 'data': {'code': 'x'}}")
            .error(422, "invalid", "An earlier operation takes");
    }

    @ParameterizedTest
    @CsvSource({"integer, 2147483647", "long, 9223372036854775807"})
    void aSequenceThatAnImportHasUsedUpSaysSoAndCanStartAgain(String numberType, String last) {
        app.define(root, "{'fields': {'number': {'numberType': '%s'}}}", numberType).ok();
        assertStatus(importFile(root, app.path(), "number\n4\n" + last + "\n"), "done", 2, 0, 0, 0);
        root.delete(app.item("T-" + last)).ok();
        app.post(root, "{}").error(422, "invalid", "no number left");
        app.define(root, "{'fields': {'number': {'sequence': null}}}").ok();
        app.define(root, "{'fields': {'number': {'sequence': true}}}").ok();
        assertEquals(5, app.post(root, "{}").data().get("number").asInt());
    }
}
