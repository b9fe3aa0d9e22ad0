package org.xwiki.contrib.xapp.test.bulk;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** What a suggestion may draw on. */
@Isolated("It gives a user script right in the whole wiki")
class SuggestRightsTest {
    private final Host host = Host.shared();

    private final User root = host.superadmin();

    @Test
    void itemsThatTheCallerMayNotViewAreNoTargets() {
        String title = Kit.unique("Title");
        User scripter = host.user("Scripter");
        App secrets = host.app("Secrets", Field.string("name"));
        secrets.entry("open").title(title + "a");
        secrets.entry("closed").title(title + "b").deny("view", scripter);
        String file = "no,one,other\n1,%1$sa,%1$sb".formatted(title);
        String reference = " Reference " + secrets.load().id();
        assertEquals(List.of("one" + reference, "other" + reference), Suggested.of(root, file).fields().subList(1, 3));
        Runnable undo = host.wikiRule(true, "script", scripter);
        try {
            assertEquals(List.of("one" + reference, "other String"),
                Suggested.of(scripter, file).fields().subList(1, 3));
        } finally {
            undo.run();
        }
    }
}
