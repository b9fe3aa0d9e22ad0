package org.xwiki.contrib.xapp.test.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.Command;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.Needs;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** How the explorer sets and removes the option that makes a home page run on xapp. */
class HomeScriptTest {
    static final String OPTION = "'resultPage': 'XApp.LiveTableResults'";

    private static final String GENERATED = generated("Films.Code.FilmsClass");

    private static final String SWITCHED = switched(GENERATED);

    /** As createApp of 1.0 ends its page. */
    private static final String INLINE = """
        {{velocity}}
        #set ($discard = $columns.add('_actions'))
        #livetable('entries' $columns $properties
          {'className': $className, 'translationPrefix': 'platform.index.', 'rowCount': 15})
        {{/velocity}}""";

    /** What App Within Minutes writes for a table of one field, {@code name}. */
    static String generated(String className) {
        return """
            {{velocity}}
            #set ($columnsProperties = {
              'name': {},
              '_actions': {"sortable":false,"filterable":false,"html":true,"actions":["edit","delete"]}
            })
            #set ($options = {
              'className': '%s',
              'translationPrefix': 'films.livetable.',
              'tagCloud': true,
              'rowCount': 15,
              'maxPages': 10,
              'selectedColumn': 'name',
              'defaultOrder': 'asc'
            })
            #set ($columns = ['name', '_actions'])
            #livetable('films' $columns $columnsProperties $options)
            {{/velocity}}""".formatted(className);
    }

    static String switched(String generated) {
        return generated.replace("  'className'", "  " + OPTION + ",\n  'className'");
    }

    private static JsonNode read(List<String> contents) {
        Path source = Needs.projectRoot().resolve("xapp-webjar/src/main/js/explorer/manage/home-script.js");
        return Kit.json(Command.run(Path.of("."), Map.of("CONTENTS", Kit.json(contents).toString()),
            Needs.program("node"), "--input-type=module", "--eval", """
                import {readHomeScript} from 'data:text/javascript;base64,%s';
                console.log(JSON.stringify(JSON.parse(process.env.CONTENTS).map(readHomeScript)));
                """.formatted(Base64.getEncoder().encodeToString(Kit.io(() -> Files.readAllBytes(source))))).ok());
    }

    private static void assertSwitches(String state, List<String> from, List<String> to) {
        assertEquals(Kit.json(to.stream().map(each -> Map.of("state", state, "switched", each)).toList()),
            read(from));
    }

    private static void assertLeavesAlone(String state, String... contents) {
        assertEquals(Kit.json(Stream.of(contents).map(any -> Map.of("state", state)).toList()),
            read(List.of(contents)));
    }

    private static List<String> variants(String page) {
        return List.of(page, page.replace("\n", "\r\n"), page.replace("#set (", "#set("),
            "= Films =\n\nAll of $ours.\n\n" + page + "\n\n{{info}}Ask Ann{{/info}}\n",
            page.replace("Films.Code", "Ann''s, {films} $&.Code"));
    }

    @Test
    void thePageThatCreateAppWritesSwitchesBackAndOnAgain() throws IOException {
        String on = Files.readString(Needs.projectRoot()
            .resolve("xapp-default/src/main/resources/org/xwiki/contrib/xapp/internal/definition/home.xwiki"));
        String off = on.replaceFirst(OPTION + ",\\s+", "");
        assertSwitches("on", List.of(on), List.of(off));
        assertSwitches("off", List.of(off), List.of(off.replace("{'className'", "{" + OPTION + ", 'className'")));
        assertLeavesAlone("off", off.replace("#end\n#set", "#end\n#set ($options.rowCount = 5)\n#set"));
    }

    @Test
    void theOptionComesAndGoesAndNothingElseChanges() {
        assertSwitches("off", variants(GENERATED), variants(SWITCHED));
        assertSwitches("on", variants(SWITCHED), variants(GENERATED));
    }

    @Test
    void optionsInTheCallItselfAreSwitchedToo() {
        String on = INLINE.replace("{'className'", "{" + OPTION + ", 'className'");
        assertSwitches("off", List.of(INLINE), List.of(on));
        assertSwitches("on", List.of(on), List.of(INLINE));
    }

    @Test
    void anOptionThatWasAddedByHandIsRemovedWhereverItStands() {
        assertSwitches("on", List.of(GENERATED.replace("'asc'", "'asc',\n  " + OPTION),
            GENERATED.replace("  'rowCount'", "  " + OPTION + ",\n  'rowCount'")), List.of(GENERATED, GENERATED));
    }

    @Test
    void otherShapesAreLeftAlone() {
        assertLeavesAlone("off", GENERATED + GENERATED, "{{code}}\n" + GENERATED + "\n{{/code}}",
            "{{{\n" + GENERATED + "\n}}}", GENERATED.replace("{{velocity}}", ""),
            GENERATED.replace("{{velocity}}", "{{velocity wiki=\"false\"}}"),
            GENERATED.replace("#livetable", "#set ($options = $other)\n#livetable"),
            GENERATED.replace("'tagCloud': true", "'extraParams': '&name=A'"),
            GENERATED.replace("'tagCloud': true", "'rowCount': 5"),
            GENERATED.replace("  'rowCount'", "  ## " + OPTION + ",\n  'rowCount'"),
            GENERATED.replace("$options)", "$mine)"), GENERATED.replace("15", "$request.rows"));
        assertLeavesAlone("on", SWITCHED.replace("15", "$request.rows"), SWITCHED + GENERATED);
    }

    @Test
    void aTableWithASourceOfItsOwnKeepsIt() {
        assertLeavesAlone("custom", SWITCHED.replace("XApp.LiveTableResults", "Films.Code.FilmsLiveTableResults"),
            GENERATED.replace("'tagCloud': true", "'url': '/rows'"));
    }

    @Test
    void aPageWithNoLiveTableIsToldApart() {
        assertLeavesAlone("none", "", "{{include reference=\"Films.Data.WebHome\" /}}",
            GENERATED.replace("#livetable", "## #livetable"));
        assertLeavesAlone("native", "{{xappTable/}}", "{{liveData source=\"xapp\"/}}");
    }
}
