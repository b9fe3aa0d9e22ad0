package org.xwiki.contrib.xapp.test.bulk;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.xwiki.contrib.xapp.test.kit.App;
import org.xwiki.contrib.xapp.test.kit.Field;
import org.xwiki.contrib.xapp.test.kit.Host;
import org.xwiki.contrib.xapp.test.kit.Kit;
import org.xwiki.contrib.xapp.test.kit.User;

import com.fasterxml.jackson.databind.JsonNode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Random apps are exported, an app is suggested from each file, and its import must lose no value. */
class SuggestedRoundTripTest {
    private static final List<String> TEXTS = List.of("", "a", "NA", "007", "12", "1.5", "1,234", "+33 6 12 34 56 78",
        "yes", "03/04/2026", "2026-03-04", "=1+1", " padded ", "a|b", "x, y", "l1\nl2", "\"q\"", "é😀日本", "15%", "-",
        "1e5", "Total", "9007199254740993", "a=b", "[\"x\"]", "long ".repeat(30));

    private final Random random = new Random(Long.getLong("xapp.seed", 20261231));

    private final User root = Host.shared().superadmin();

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private record Column(Field field, Supplier<Object> values) {
    }

    private Column column(String name) {
        List<String> few = Stream.generate(() -> pick(TEXTS)).limit(2 + random.nextInt(4)).toList();
        return switch (random.nextInt(9)) {
            case 0 -> new Column(Field.number(name), () -> random.nextLong() >> pick(List.of(0, 20, 50, 60)));
            case 1 -> new Column(Field.number(name, "double"),
                () -> pick(List.of(random.nextDouble(), random.nextInt(9999) / 1000.0, 3.0, 1e-7, 1e300)));
            case 2 -> new Column(Field.bool(name), random::nextBoolean);
            case 3 -> new Column(Field.date(name), () -> (1 + random.nextInt(25_000)) * 86_400_000L
                + pick(List.of(0, random.nextInt(86_400_000))));
            case 4 -> new Column(Field.staticList(name, "open|closed|on hold"),
                () -> pick(List.of("open", "closed", "on hold")));
            case 5 -> new Column(Field.staticList(name, "oak|elm|ash").multiple().relational(),
                () -> Stream.of("oak", "elm", "ash").filter(any -> random.nextBoolean()).toList());
            case 6 -> new Column(Field.textArea(name), () -> pick(TEXTS) + pick(TEXTS));
            default -> new Column(Field.string(name), () -> pick(few));
        };
    }

    @Test
    void noValueIsLost() {
        for (int round = 0; round < Integer.getInteger("xapp.apps", 6); round++) {
            List<Column> columns = IntStream.range(0, 3 + random.nextInt(6)).mapToObj(i -> column("f" + i)).toList();
            App app = root.host().app("Random", columns.stream().map(Column::field).toArray(Field[]::new)).load();
            root.post(app.path("batch"), IntStream.range(0, 2 + random.nextInt(12)).mapToObj(row -> {
                Map<String, Object> data = new HashMap<>();
                IntStream.range(0, columns.size()).filter(any -> random.nextInt(6) > 0)
                    .forEach(i -> data.put("f" + i, columns.get(i).values().get()));
                return Kit.map("op", "store", "id", "row" + row, "data", data);
            }).toList()).ok();
            Transfers.FORMATS.forEach(format -> compare(app, format));
        }
    }

    private void compare(App app, String format) {
        Suggested suggested = Suggested.of(root, Transfers.export(root, app.path(), format));
        Map<String, JsonNode> before = Transfers.items(root, app.path());
        Transfers.assertStatus(suggested.create(), "done", before.size(), 0, 0, 0);
        Map<String, JsonNode> after = Transfers.items(root, suggested.path());
        assertEquals(before.keySet(), after.keySet());
        before.forEach((id, data) -> data.properties().forEach(each -> {
            JsonNode field = suggested.answer().at("/definition/fields/" + each.getKey());
            // The texts may be the titles or the ids of an app from an earlier round, or from another test.
            JsonNode now = field.has("app") && !field.has("keyField") && !text(each.getValue()).isEmpty()
                ? nameOfTarget(suggested.path() + "/items/" + id, each.getKey(), text(each.getValue()))
                : after.get(id).required(each.getKey());
            assertTrue(isSame(each.getValue(), now, field, suggested),
                () -> format + ": " + each + " became " + now + " in " + field);
        }));
    }

    /** The id of what a reference points to, if the cell held that, or else its label. */
    private JsonNode nameOfTarget(String path, String field, String cell) {
        JsonNode item = root.get(path, "labels", true, "expand", field).ok().json();
        JsonNode id = item.at("/expanded/" + field + "/id");
        return id.asText().equals(cell) ? id : item.at("/doc/labels/" + field);
    }

    /** A file has no types, so a value may come back as another that reads the same, or as a warning says. */
    private static boolean isSame(JsonNode before, JsonNode now, JsonNode field, Suggested suggested) {
        String was = text(before);
        if (was.equals(text(now))) {
            return true;
        } else if (now.isTextual() && before.isNumber()) {
            return new BigDecimal(now.asText()).compareTo(before.decimalValue()) == 0;
        } else if (field.get("type").asText().equals("Timestamp")) {
            return was.equals(
                Instant.ofEpochMilli(now.asLong()).atZone(ZoneId.systemDefault()).toLocalDate().toString());
        } else if (now.isBoolean()) {
            return was.equals(now.asBoolean() ? "yes" : "no");
        }
        List<String> warned = suggested.answer().get("warnings").valueStream()
            .filter(warning -> warning.get("field").equals(field.get("label")))
            .map(warning -> warning.get("code").asText()).toList();
        return text(now).isEmpty() && suggested.answer().at("/options/empty").valueStream()
            .anyMatch(word -> word.asText().equals(was))
            || warned.contains("spaces") && was.strip().equals(text(now))
            || warned.contains("unit") && was.equals("15%") && text(now).equals("0.15")
            || now.isNumber() && was.equals("1,234") && text(now).equals("1234")
            || warned.contains("several") && was.replace(", ", "|").equals(text(now));
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(JsonNode::asText).collect(Collectors.joining("|"));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : value.asText("");
    }
}
