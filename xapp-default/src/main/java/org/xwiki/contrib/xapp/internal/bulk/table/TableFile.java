package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

    private static final Pattern JSON = Pattern.compile("\uFEFF?\\s*(\\[\\s*)?\\{");

    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

    /** PDF, gzip, PNG and JPEG. */
    private static final Pattern OTHER_FILES = Pattern.compile("%PDF-|\\x1F\\x8B|\\x89PNG|\\xFF\\xD8\\xFF");

    private final FileChannel file;

    private final FileOptions options;

    private final FileLimits limits;

    private final Format format;

    private final List<Sheet> sheets;

    private final Workbook workbook;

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
        if (signature.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw unsupported("The file is an old XLS workbook, or has a password. Save it as plain XLSX or CSV");
        }
        boolean zipped = signature.startsWith("PK\u0003\u0004");
        if (options.format() != null && zipped != (options.format() == Format.XLSX)) {
            throw unsupported("The option format is " + options.format() + ", but the file is "
                + (zipped ? "a workbook or another archive" : "no XLSX workbook"));
        }
        if (zipped) {
            workbook = Workbook.open(file, folder, limits);
            format = Format.XLSX;
            sheets = workbook.sheets();
        } else {
            TextFile text = TextFile.of(file, start, options.encoding());
            String opening = new String(start, text.charset());
            if (OTHER_FILES.matcher(signature).lookingAt()
                || CONTROL.matcher(opening).results().count() > Math.max(2, opening.length() / 20)) {
                throw unsupported("The file is not CSV, XLSX or JSON Lines");
            }
            workbook = null;
            format = options.format() != null ? options.format()
                : start.length == 0 || JSON.matcher(opening).lookingAt() ? Format.JSONL : Format.CSV;
            sheets = format == Format.JSONL ? List.of(new JsonSheet(text, limits.rowLength()))
                : SEPARATORS.chars().<Sheet>mapToObj(each -> new CsvSheet(text, (char) each, limits.rowLength()))
                    .toList();
        }
    }

    private static XAppException unsupported(String message) {
        return new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE, message);
    }

    public Format format() {
        return format;
    }

    /** Whether this is what an app without items exports as JSON Lines: nothing, not even a header. */
    public boolean isEmptyExport() {
        return noBytes && format == Format.JSONL;
    }

    /** Refuses too many rows, by a quick count. Reading the table counts them again, exactly. */
    public void checkRows(Predicate<String> isHeader) throws IOException {
        try {
            // The header of JSON is known only once all of it has been read.
            limits.checkRows(format == Format.JSONL ? sheets.get(0).count() : table(isHeader).count());
        } catch (FileProblem | CharacterCodingException e) {
            // The job comes to the same problem, and reports it with its row.
        }
    }

    /** Finds the sheet or separator, and the row, with the most cells that {@code isHeader} knows. */
    public Table table(Predicate<String> isHeader) throws IOException {
        List<Sheet> candidates = sheets;
        if (options.sheet() != null && format == Format.XLSX) {
            candidates = sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(options.sheet())).toList();
            if (candidates.isEmpty()) {
                throw new FileProblem(null, "sheet", "The workbook shows no sheet " + Errors.quote(options.sheet())
                    + ", only " + names(sheets));
            }
        }
        List<Header> headers = new ArrayList<>();
        for (Sheet sheet : candidates) {
            headers.add(Header.find(sheet, format == Format.JSONL ? 0 : options.headerRow(), isHeader));
        }
        Header best = headers.stream().max(Header.LIKELIHOOD).orElseThrow(this::empty);
        if (best.row() == null) {
            throw best.failure() != null ? best.failure() : empty();
        }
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
        return new Table(format, best.sheet(), best.row(), limits);
    }

    private FileProblem empty() {
        return new FileProblem(null, "empty", options.headerRow() == 0 ? "The file is empty"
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
