package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.file.TemporaryFiles;

/** A file to import, in whichever form it has. */
public final class TableFile implements Closeable {
    private static final int START_BYTES = 1024;

    private static final String SEPARATORS = ",;\t|";

    /** Also below a comment or a Markdown fence, which is then refused as such and not read as a header. */
    private static final Pattern JSON = Pattern.compile("\uFEFF?(\\s*(//|```).*\\R){0,9}\\s*(\\[\\s*)?\\{");

    private final FileChannel file;

    private final FileOptions options;

    private final FileLimits limits;

    private final Format format;

    private final List<Sheet> sheets;

    private final Workbook workbook;

    private final TextFile text;

    private final boolean noBytes;

    /**
     * @param file closed along with this
     * @param folder for temporary files
     * @throws XAppException if the file is too large, or of a kind that cannot be imported
     */
    public TableFile(FileChannel file, Path folder, FileOptions options, FileLimits limits) throws IOException {
        this.file = file;
        this.options = options;
        this.limits = limits;
        byte[] start;
        try (InputStream input = TemporaryFiles.read(file)) {
            start = input.readNBytes(START_BYTES);
        }
        noBytes = start.length == 0;
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        OtherFiles.checkSignature(signature);
        boolean zipped = signature.startsWith("PK\u0003\u0004");
        if (options.format() != null && zipped != (options.format() == Format.XLSX)) {
            throw new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE, "The option format is " + options.format()
                + ", but the file is " + (zipped ? "a workbook or another archive" : "no XLSX workbook"));
        }
        if (zipped) {
            workbook = Workbook.open(file, folder, limits);
            text = null;
            format = Format.XLSX;
            sheets = workbook.sheets();
        } else {
            text = TextFile.of(file, options.encoding());
            String opening = new String(start, text.charset());
            OtherFiles.checkText(opening);
            workbook = null;
            format = options.format() != null ? options.format()
                : start.length == 0 || JSON.matcher(opening).lookingAt() ? Format.JSONL : Format.CSV;
            sheets = format == Format.JSONL ? List.of(new JsonSheet(text, limits.rowLength()))
                : SEPARATORS.chars().<Sheet>mapToObj(each -> new CsvSheet(text, (char) each, limits.rowLength()))
                    .toList();
        }
    }

    public Format format() {
        return format;
    }

    /** Whether this is what an app without items exports as JSON Lines: nothing, not even a header. */
    public boolean isEmptyExport() {
        return noBytes && format == Format.JSONL;
    }

    /** How it is read, under the names of the options that would say otherwise, and the sheets to choose from. */
    public Map<String, Object> describe(Table table) {
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("format", format.toString());
        description.put("encoding", text == null ? null : text.charset().name());
        description.put("sheet", table == null ? null : table.sheetName());
        description.put("sheets", workbook == null ? List.of() : sheets.stream().map(Sheet::name).toList());
        description.put("headerRow", table == null ? null : table.headerRow());
        return description;
    }

    public void warnOfEncoding(Warnings warnings) {
        if (text != null && text.guessed() && !noBytes) {
            warnings.add("encoding", null, null, "The file is not Unicode, and was read as " + text.charset()
                + ". If letters look wrong, set the option encoding, as to windows-1250, or save the file as UTF-8");
        }
    }

    /**
     * Refuses too many rows, by a quick count.
     *
     * @param isHeader null where no name is known
     */
    public void checkRows(Predicate<String> isHeader) throws IOException {
        try {
            if (format == Format.JSONL) {
                // Its header is known only once all of it has been read.
                limits.checkRows(sheets.get(0).count());
            } else {
                (isHeader == null ? tableByShape() : table(isHeader)).checkRows();
            }
        } catch (FileProblem | CharacterCodingException e) {
            // Reading it comes to the same problem, and reports it with its row.
        }
    }

    private List<Sheet> candidates() {
        if (options.sheet() == null || format != Format.XLSX) {
            return sheets;
        }
        return sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(options.sheet())).findFirst().map(List::of)
            .orElseThrow(() -> new FileProblem(null, "sheet", "The workbook shows no sheet "
                + Errors.quote(options.sheet()) + ", only " + names(sheets)));
    }

    /** Finds the longest sheet or the likeliest separator, and the header, with no name to go by. */
    public Table tableByShape() throws IOException {
        if (format == Format.JSONL) {
            return table(name -> true);
        }
        Outline best = format == Format.XLSX ? longestSheet() : likeliestSeparator();
        if (best.rows().isEmpty()) {
            throw best.failure() != null ? best.failure() : empty();
        }
        int number = Objects.requireNonNullElseGet(options.headerRow(),
            () -> best.header().map(Row::number).orElse(FileOptions.NO_HEADER));
        if (number != FileOptions.NO_HEADER) {
            return table(Header.find(best.sheet(), number, name -> true));
        }
        BitSet filled = new BitSet();
        best.rows().forEach(row -> filled.or(row.filled()));
        return new Table(format, best.sheet(), new Row(number, List.of()), filled, limits);
    }

    private Outline longestSheet() throws IOException {
        List<Sheet> candidates = candidates();
        Sheet longest = candidates.stream().findFirst().orElseThrow(this::empty);
        long most = -1;
        for (Sheet sheet : candidates.size() == 1 ? List.<Sheet>of() : candidates) {
            long rows = sheet.count();
            longest = rows > most ? sheet : longest;
            most = Math.max(most, rows);
        }
        return new Outline(longest);
    }

    private Outline likeliestSeparator() throws IOException {
        List<Outline> outlines = new ArrayList<>();
        for (Sheet sheet : sheets) {
            outlines.add(new Outline(sheet));
        }
        Outline best = Collections.max(outlines, Outline.REGULARITY);
        // Under a header of one cell, commas belong to the values.
        boolean oneColumn = !Objects.equals(options.headerRow(), FileOptions.NO_HEADER) && best.rows().stream()
            .filter(row -> Objects.equals(row.number(), options.headerRow())).findFirst().or(best::header)
            .filter(row -> row.cells().size() == 1).isPresent();
        return outlines.stream().filter(each -> oneColumn && each.splitsNothing()).findFirst().orElse(best);
    }

    /** Finds the sheet or separator, and the row, with the most cells that {@code isHeader} knows. */
    public Table table(Predicate<String> isHeader) throws IOException {
        Integer given = format == Format.JSONL ? null : options.headerRow();
        if (Objects.equals(given, FileOptions.NO_HEADER)) {
            if (format == Format.XLSX && candidates().size() > 1) {
                throw new FileProblem(null, "ambiguous", "With no header, nothing tells which of the sheets "
                    + names(sheets) + " is meant. Name one with the option sheet");
            }
            return tableByShape();
        }
        List<Header> headers = new ArrayList<>();
        for (Sheet sheet : candidates()) {
            headers.add(Header.find(sheet, Objects.requireNonNullElse(given, 0), isHeader));
        }
        Header best = headers.stream().max(Header.LIKELIHOOD).orElseThrow(this::empty);
        // Sheets for months or teams often differ by a column or two, and none may be left out in silence.
        List<Sheet> alike = headers.stream().filter(each -> 2 * each.known() > best.known()).map(Header::sheet)
            .toList();
        if (format == Format.XLSX && alike.size() > 1) {
            throw new FileProblem(null, "ambiguous", "The sheets " + names(alike) + " all have this app's columns. "
                + "Name one with the option sheet");
        }
        if (best.passedOver() != null) {
            throw new FileProblem(null, "ambiguous", "Rows " + best.passedOver().number() + " and "
                + best.row().number() + " both look like a header. Keep one table in the file, or set the option "
                + "headerRow to leave out the rows above");
        }
        return table(best);
    }

    private Table table(Header header) {
        if (header.row() == null) {
            throw header.failure() != null ? header.failure() : empty();
        }
        return new Table(format, header.sheet(), header.row(), header.filled(), limits);
    }

    private FileProblem empty() {
        return new FileProblem(null, "empty", Objects.requireNonNullElse(options.headerRow(), 0) == 0
            ? "The file is empty"
            : "Row " + options.headerRow() + ", which the option headerRow names, is empty");
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Errors.quote(sheet.name())).collect(Collectors.joining(", "));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (workbook != null) {
                workbook.close();
            }
        }
    }
}
