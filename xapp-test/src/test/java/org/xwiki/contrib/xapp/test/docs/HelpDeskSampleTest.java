package org.xwiki.contrib.xapp.test.docs;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.xwiki.contrib.xapp.test.kit.Kit.map;
import static org.xwiki.contrib.xapp.test.kit.Kit.path;

/** The Help desk sample, which arrives as page XML, keeps its data sound. */
@Isolated("It changes the samples")
class HelpDeskSampleTest {
    private final User admin = Host.shared().withSamples().superadmin();

    @ParameterizedTest
    @ValueSource(strings = {"Customers", "Tickets"})
    void itsDefinitionsHoldAndItsEntriesMeetThem(String app) {
        JsonNode definition = admin.get(path(app, "definition")).ok().json();
        assertTrue(definition.has("itemId"), definition::toString);
        assertFalse(definition.has("problems"), definition::toString);
        assertFalse(admin.get(path(app, "items")).ids().isEmpty());
        assertEquals("[]", admin.get(path(app, "violations")).ok().text());
    }

    @Test
    void itsEntriesCountForItsConstraints() {
        admin.post("/Customers/items", map("name", "quillmoor paper")).error(422, "invalid");
        String id = admin.get("/Customers/items", "query", "name = 'Quillmoor Paper'").ids().get(0);
        admin.delete(path("Customers", "items", id)).error(409, "conflict");
        admin.patch("/Tickets/items/T-2", map("status", "closed")).error(422, "invalid", "needs a resolution");

        String customer = admin.get("/Tickets/items/T-1").ok().data().get("customer").asText();
        JsonNode first = admin.post("/Tickets/items", map("subject", "A", "customer", customer)).expect(201).json();
        assertTrue(first.at("/data/number").asInt() > 5, first::toString);
        admin.post("/Tickets/items", map("subject", "B", "customer", customer, "duplicateOf",
            first.at("/doc/reference").asText())).expect(201);
        admin.delete(path("Tickets", "items", first.get("id").asText())).ok();
        assertEquals(List.of("T-1", "T-2", "T-3", "T-4", "T-5"), admin.get("/Tickets/items", "order", "number").ids());
    }
}
