package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;

/** JSON objects, one after the other or in an array. Row 0 is a header made of all their keys. */
final class JsonSheet implements Sheet {
    private static final int MOST_KEYS = 16_384;

    private static final ObjectReader OBJECTS =
        Json.MAPPER.readerFor(Map.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final TextFile file;

    private final int rowLength;

    private List<Object> keys;

    JsonSheet(TextFile file, int rowLength) {
        this.file = file;
        this.rowLength = rowLength;
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        if (keys == null) {
            Set<Object> found = new LinkedHashSet<>();
            objects((line, object) -> {
                found.addAll(object.keySet());
                if (found.size() > MOST_KEYS) {
                    throw new FileProblem(line, "column", "The file has more than " + MOST_KEYS + " different keys");
                }
                return true;
            });
            keys = List.copyOf(found);
        }
        if (visitor.test(new Row(0, keys))) {
            objects((line, object) -> visitor.test(
                new Row(line, keys.stream().map(key -> object.getOrDefault(key, Row.ABSENT)).toList())));
        }
    }

    @Override
    public long count() throws IOException {
        long count = 0;
        try (JsonParser parser = Json.MAPPER.createParser(file.open())) {
            parser.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            for (JsonToken token; (token = parser.nextToken()) != null;) {
                if (token == JsonToken.START_OBJECT) {
                    parser.skipChildren();
                    count++;
                }
            }
        } catch (JsonProcessingException e) {
            // Reading the rows will say what is wrong.
        }
        return count;
    }

    private void objects(BiPredicate<Integer, Map<Object, Object>> visitor) throws IOException {
        int line = 1;
        try (RowReader text = new RowReader(file.open(), ',', rowLength);
            JsonParser parser = Json.MAPPER.createParser(text)) {
            for (JsonToken token; (token = parser.nextToken()) != null; text.startRow()) {
                line = parser.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    if (!visitor.test(line, OBJECTS.readValue(parser))) {
                        return;
                    }
                } else if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    throw new FileProblem(line, "malformed", "Line " + line + " is not a JSON object");
                }
            }
        } catch (CharacterCodingException e) {
            throw file.undecodable();
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof XAppException tooLarge) {
                throw tooLarge;
            }
            line = e.getLocation() == null ? line : e.getLocation().getLineNr();
            // Past these marks Jackson speaks of its own classes and features.
            throw new FileProblem(line, "malformed", "Line " + line + " is not valid JSON: "
                + e.getOriginalMessage().split(": enable|: maybe|(?<!')`| \\(start marker| \\(for \\w+ starting")[0]
                    .strip());
        } catch (NumberFormatException e) {
            throw new FileProblem(line, "malformed", "Line " + line + " has a number that is out of range");
        }
    }
}
