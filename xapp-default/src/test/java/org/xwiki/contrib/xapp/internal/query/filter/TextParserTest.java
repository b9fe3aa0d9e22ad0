package org.xwiki.contrib.xapp.internal.query.filter;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.configuration.ConfigurationSource;
import org.xwiki.configuration.internal.MemoryConfigurationSource;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.Filter;
import org.xwiki.contrib.xapp.Operator;
import org.xwiki.contrib.xapp.XAppException;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Seeded fuzzing: any text gives a tree, or a 400 that points into it. */
class TextParserTest {
    private static final int ROUNDS = 30_000;
    private static final List<String> PIECES = List.of("a", "doc.title", "`a b`", "``", "é", "and", "OR", "not", "is",
        "empty", "in", "has", "hasAll", "contains", "=", "!=", "<>", "<=", ">", "(", ")", ",", "1", "-2.5e3", ".5",
        "1e", "'x'", "'it''s'", "null", "true", ":one", ":many", ":none", "'", "`", "\"", ":", "!", "-", ".", "\\",
        "\0", "\uD83D", "😀", "\u00A0", "\n");
    private static final Map<String, Object> PARAMS = Map.of("one", 1, "many", List.of(1, 2));
    private static final String LETTERS = "a' `(),:=\\%\n\"é";

    private final Random random = new Random(2014);
    private final ConfigurationSource defaults = new MemoryConfigurationSource();

    private Filter parse(String query) {
        return TextParser.parse(query, PARAMS, new Budget(defaults));
    }

    @Test
    void anyTextGivesATreeOrAPosition() {
        int parsed = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder query = new StringBuilder(round % 2 == 0 ? "" : write(tree(2)));
            for (int changes = round % 2 == 0 ? random.nextInt(8) : 1; changes > 0; changes--) {
                int at = random.nextInt(query.length() + 1);
                query.replace(at, at + random.nextInt(3), pick(PIECES) + pick(List.of("", " ")));
            }
            try {
                parse(query.toString());
                parsed++;
            } catch (XAppException e) {
                assertEquals(ErrorCode.BAD_REQUEST, e.getCode());
                int position = (Integer) e.toMap().get("position");
                assertTrue(position >= 0 && position <= query.length(), query::toString);
            }
        }
        assertTrue(parsed > ROUNDS / 20 && parsed < ROUNDS * 19 / 20, parsed + " were accepted");
    }

    @Test
    void aTreeComesBackFromItsText() {
        for (int round = 0; round < ROUNDS / 10; round++) {
            String text = write(tree(3));
            assertEquals(text, write(parse(text)));
        }
    }

    @Test
    void notBindsTighterThanAndWhichBindsTighterThanOr() {
        assertEquals("(`a` = '1' or (not `b` = '2' and `c` = '3'))", write(parse("a=1 or not b=2 and c=3")));
    }

    @Test
    void aDeepQueryIsRefusedBeforeItFillsTheStack() {
        for (String opening : List.of("(", "not ", "not(")) {
            assertTrue(assertThrows(XAppException.class, () -> parse(opening.repeat(8000 / opening.length())))
                .getMessage().contains("20 levels"));
        }
    }

    private Filter tree(int depth) {
        int shape = depth == 0 ? 0 : random.nextInt(4);
        if (shape > 0) {
            return shape == 1 ? new Filter.Not(tree(depth - 1)) : shape == 2
                ? new Filter.All(List.of(tree(depth - 1), tree(depth - 1)))
                : new Filter.Any(List.of(tree(depth - 1), tree(depth - 1)));
        }
        Operator operator = pick(List.of(Operator.values()));
        int count = operator.takesList() ? random.nextInt(3) : 1;
        return new Filter.Condition(word(), 0, operator, Stream.generate(() -> new Filter.Literal(word(), 0))
            .limit(operator == Operator.EMPTY ? 0 : count).toList());
    }

    private String word() {
        return random.ints(random.nextInt(5), 0, LETTERS.length()).mapToObj(i -> LETTERS.substring(i, i + 1))
            .collect(Collectors.joining());
    }

    private static String write(Filter filter) {
        if (filter instanceof Filter.Not not) {
            return "not " + write(not.part());
        } else if (filter instanceof Filter.All all) {
            return all.parts().stream().map(TextParserTest::write).collect(Collectors.joining(" and ", "(", ")"));
        } else if (filter instanceof Filter.Any any) {
            return any.parts().stream().map(TextParserTest::write).collect(Collectors.joining(" or ", "(", ")"));
        }
        Filter.Condition condition = (Filter.Condition) filter;
        String values = condition.values().stream().map(each -> "'" + each.value().toString().replace("'", "''") + "'")
            .collect(Collectors.joining(", "));
        return "`" + condition.field().replace("`", "``") + "` " + condition.operator() + " "
            + (condition.operator().takesList() ? "(" + values + ")" : values);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
