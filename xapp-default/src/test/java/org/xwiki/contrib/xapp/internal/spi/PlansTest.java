package org.xwiki.contrib.xapp.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** Compiled statements are kept by their size. */
class PlansTest {
    private final List<String> compiled = new ArrayList<>();

    private final Plans<Boolean> plans = new Plans<>(compiled::add);

    @Test
    void spellsOutListsAndLeavesTheRest() {
        Plans.Prepared<Boolean> prepared =
            plans.prepare("a in (:v1) and b = :v10 and c = 'x:y'", Map.of("v1", List.of(7, 8), "v10", "$1"));
        assertEquals("a in (:v1_0, :v1_1) and b = :v10 and c = 'x:y'", prepared.hql());
        assertEquals(Map.of("v1_0", 7, "v1_1", 8, "v10", "$1"), prepared.parameters());
    }

    @Test
    void largeStatementsPushOutEachOtherButNotOneInUse() {
        String large = "x".repeat(50_000);
        for (int i = 0; i < 20; i++) {
            plans.prepare(large + i, Map.of());
            plans.prepare("in use", Map.of());
        }
        plans.prepare(large + 19, Map.of());
        assertEquals(21, compiled.size());
        plans.prepare(large + 0, Map.of());
        assertEquals(22, compiled.size());
    }
}
