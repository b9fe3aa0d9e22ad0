package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A text read with one separator. Spaces around a value count only inside quotes. */
record CsvSheet(TextFile file, char separator, int rowLength) implements Sheet {
    private static final int BUFFER = 64 * 1024;

    @Override
    public String name() {
        return String.valueOf(separator);
    }

    @Override
    public long count() throws IOException {
        long rows = 0;
        boolean filled = false;
        boolean quoted = false;
        // A quote opens at the start of a value, and again right after one that closed; elsewhere it is text.
        boolean mayOpen = true;
        char[] buffer = new char[BUFFER];
        try (Reader text = file.open()) {
            for (int length; (length = text.read(buffer)) > 0;) {
                for (int i = 0; i < length; i++) {
                    char c = buffer[i];
                    if (c == '"' && (quoted || mayOpen)) {
                        quoted = !quoted;
                        mayOpen = true;
                    } else if (!quoted && (c == '\n' || c == '\r' || c == separator)) {
                        filled &= c == separator;
                        mayOpen = true;
                    } else if (c > ' ') {
                        rows += filled ? 0 : 1;
                        filled = true;
                        mayOpen = false;
                    }
                }
            }
        }
        return rows;
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true).get();
        int number = 0;
        try (RowReader text = new RowReader(file.open(), separator, rowLength); CSVParser parser = format.parse(text)) {
            for (CSVRecord record : parser) {
                text.startRow();
                List<Object> cells = new ArrayList<>(record.size());
                for (String cell : record.values()) {
                    cells.add(FormulaGuard.remove(cell));
                }
                if (!visitor.test(new Row(++number, cells))) {
                    return;
                }
            }
        } catch (CharacterCodingException e) {
            throw file.undecodable();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new FileProblem(number + 1, "malformed", "A value that opens with a quote in row " + (number + 1)
                    + " does not end with one. The file may be cut short; a quote inside a value must be doubled");
            }
            throw e.getCause() instanceof CharacterCodingException ? file.undecodable() : e;
        }
    }
}
