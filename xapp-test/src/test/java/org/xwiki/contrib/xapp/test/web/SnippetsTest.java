package org.xwiki.contrib.xapp.test.web;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;
import org.xwiki.contrib.xapp.test.kit.Page;
import org.xwiki.contrib.xapp.test.kit.User;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** The code that the explorer offers gives the listing that it shows, whatever the filter holds. */
@ExtendWith(Explorer.Leave.class)
class SnippetsTest {
    private static final String AWKWARD =
        "it's \"\"$x\" #if \\u0041 \\ {{/velocity}}{{/groovy}} </script> `id` $(id) é";

    private final Host host = Host.shared();

    private final User admin = host.superadmin();

    @Test
    void eachSnippetListsTheSameItems() {
        App app = host.app("Snippets", Field.string("name"), Field.number("qty"));
        app.entry("low", "name", AWKWARD, "qty", 1);
        app.entry("high", "name", AWKWARD, "qty", 2);
        app.entry("other", "name", "it's", "qty", 3);
        Explorer explorer = new Explorer(admin).open(app.load(), "order=qty+desc&query="
            + Kit.encode("name = '" + AWKWARD.replace("'", "''") + "'"));
        List<String> code = explorer.seesRows("high", "low").click("Code").check("code").texts("pre");
        List<String> expected = List.of("high", "low");

        assertEquals(expected, ids(admin.velocity(inMacro("velocity", code.get(0)))));
        assertEquals(expected, ids(admin.groovy(inMacro("groovy", code.get(1)))));
        assertEquals(Kit.json(expected), explorer.browser.run("""
            const ids = [];
            await new Promise(resolve => new Function('console', args[0])({log: id => resolve(ids.push(id))}));
            return ids;""", code.get(2)));
        String curl = code.get(3).replace("--user superadmin", "--silent --user superadmin:" + admin.password());
        Needs.program("curl");
        assertEquals(expected, Kit.json(Command.run(Path.of("."), Map.of(), Needs.program("sh"), "-c", curl).ok())
            .findValuesAsText("id"));

        if (host.isXWiki()) {
            app.add(Page.at(app.space(), "Pasted").author(admin).content(code.get(0) + "\n\n" + code.get(1)));
            String page = admin.get(app.load().host().url() + "/bin/get/" + app.space() + "/Pasted", "outputSyntax",
                "plain").ok().text();
            assertEquals(List.of("high", "low", "high", "low"), ids(page), page);
        }
    }

    @Test
    void noSnippetHoldsAControlCharacter() {
        Explorer explorer = new Explorer(admin).open(host.app("Pasted", Field.string("name")).load(),
            "tab=code&order=x%03echo%15");
        List<String> code = explorer.texts("pre");
        assertTrue(code.get(3).contains("--data order=x%03echo%15"), code.get(3));
        assertEquals(3, code.stream().filter(snippet -> snippet.contains("x\\u0003echo\\u0015")).count());
    }

    @Test
    void copiesASnippet() {
        Explorer explorer = new Explorer(admin).open(host.app("Copied", Field.string("name")).load(), "tab=code");
        String curl = explorer.click("Copy").sees(".xapp-snippet:last-child button", "Copied").texts("pre").get(3);
        explorer.type("#xapp-query", Keys.chord(Keys.CONTROL, "v"));
        assertEquals(curl.replace('\n', ' '), explorer.find("#xapp-query").getDomProperty("value"));
    }

    private static String inMacro(String macro, String code) {
        String[] parts = code.split("\\{\\{/?" + macro + ".*?}}", -1);
        assertEquals(3, parts.length, code);
        return parts[1];
    }

    private static List<String> ids(String output) {
        return Pattern.compile("(high|low|other): ").matcher(output).results().map(found -> found.group(1)).toList();
    }
}
