package org.xwiki.contrib.xapp.macros.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.xwiki.contrib.xapp.Application;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Json;

/** The first rows of a table. They come from an export, which knows every kind of column that a table can have. */
final class PrintedRows extends OutputStream {
    static final String ID = "@id";

    static final String FILES = "doc.files";

    static final String ACTIONS = "_actions";

    static final String TITLE = "doc.title";

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    private final List<Map<?, ?>> rows = new ArrayList<>();

    private final int most;

    /** Stops the export, which has no limit of its own. */
    private static final class Enough extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private PrintedRows(int most) {
        this.most = most;
    }

    /** @param options the filter and the order */
    static List<List<String>> read(Application app, Map<String, Object> options, List<Term> columns, int most) {
        Map<String, Object> export = new HashMap<>(options);
        export.put("format", "jsonl");
        export.put("properties", exported(columns.stream().map(Term::shownKey).toList()));
        PrintedRows printed = new PrintedRows(most);
        try {
            app.exportItems(export).writeTo(printed);
        } catch (IOException e) {
            if (!(e instanceof Enough)) {
                throw Errors.internal("The table's rows could not be read", e);
            }
        }
        return printed.rows.stream().map(row -> columns.stream().map(column -> cell(app, row, column)).toList())
            .toList();
    }

    /** The columns that an export can be asked for. It always has the id. */
    static List<String> exported(List<String> columns) {
        return columns.stream().filter(column -> !List.of(ID, FILES, ACTIONS).contains(column)).toList();
    }

    private static String cell(Application app, Map<?, ?> row, Term column) {
        String id = (String) row.get(ID);
        String text = column.format(column.key().equals(FILES) ? app.getFiles(id) : row.get(column.shownKey()));
        return text.isEmpty() && column.key().equals(TITLE) ? id : text;
    }

    @Override
    public void write(int b) throws IOException {
        if (rows.size() == most) {
            throw new Enough();
        } else if (b == '\n') {
            rows.add(Json.read(line.toString(StandardCharsets.UTF_8), Map.class));
            line.reset();
        } else {
            line.write(b);
        }
    }
}
