package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.internal.bulk.cell.Ambiguity;
import org.xwiki.contrib.xapp.internal.bulk.cell.Cells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.SheetNumber;
import org.xwiki.contrib.xapp.internal.field.Field;
import org.xwiki.contrib.xapp.internal.field.InvalidValue;

/** How well the cells of one column fit a number, a date or a yes and no. */
final class Candidate {
    /** A column with more misfits than this plus a tenth of its cells is plainly something else. */
    private static final int FEW_MISFITS = 3;

    /** Leading zeros, an international phone number, more digits than a spreadsheet keeps, or a part such as 12E3. */
    private static final Pattern CODE = Pattern.compile("0\\d.*|\\+(\\D?\\d){7,20}|-?\\d{16,}|\\d+[eE]\\d+");

    private static final Pattern FRACTION = Pattern.compile("[.,]\\d\\d?\\D*$|%");

    /** A number, a version such as 1.2.10, or a time finer than a millisecond. */
    private static final Pattern NO_DATE =
        Pattern.compile("-?\\d+([.,]\\d+)?|(\\d\\.\\d+|\\d+\\.\\d)\\.\\d\\d|.*:\\d\\d[.,]\\d{3}0*[1-9].*");

    private final Kind kind;

    private final Field field;

    private final Cells cells;

    private final String words;

    private final Set<String> answers = new HashSet<>();

    private int fits;

    private int misfits;

    private Row firstMisfit;

    private Object doubtful;

    /** @param words those of the column's header */
    Candidate(Kind kind, String words, Reading reading) {
        this.kind = kind;
        this.words = words;
        field = kind.field("", reading.context());
        cells = reading.cells(field, reading.conventions());
    }

    Kind kind() {
        return kind;
    }

    void see(int row, Object cell) {
        if (misfits > FEW_MISFITS + fits / 10) {
            return;
        } else if (looksRight(cell) && reads(cell)) {
            fits++;
        } else if (misfits++ == 0) {
            firstMisfit = new Row(row, List.of(cell));
        }
    }

    /** An import takes more as a number or a date than should be suggested as one. */
    private boolean looksRight(Object cell) {
        String text = cell.toString().strip();
        if (kind == Kind.BOOLEAN) {
            // More than two spellings, or 0 and 1, may mean more than yes and no.
            return !Character.isDigit(text.charAt(0)) && (answers.size() < 2 && answers.add(Names.fold(text))
                || answers.contains(Names.fold(text)));
        } else if (kind == Kind.DATE) {
            return cell instanceof SheetNumber number && number.style().date() ? !text.matches("\\d+:.*")
                : !(cell instanceof Number)
                    && (!NO_DATE.matcher(text).matches()
                        || text.matches("\\d{8}|[2-5]\\d{4}") && Naming.Hint.DATE.isIn(words));
        } else if (Naming.Hint.CODE.isIn(words)) {
            return false;
        } else if (cell instanceof SheetNumber number) {
            boolean masked = !text.endsWith("%") && !text.equals(number.bare().toString());
            return !masked && (kind == Kind.DECIMAL || !number.style().format().matches(".*(0\\.0|%).*"));
        }
        return (cell instanceof Number || !CODE.matcher(text).matches())
            && (kind == Kind.DECIMAL || !FRACTION.matcher(text).find());
    }

    private boolean reads(Object cell) {
        try {
            cells.survey(cell);
            field.convert(cells.read(cell));
            return true;
        } catch (Ambiguity e) {
            doubtful = Objects.requireNonNullElse(doubtful, cell);
            return true;
        } catch (InvalidValue e) {
            return false;
        }
    }

    boolean fitsAll() {
        return fits > 0 && misfits == 0 && (kind != Kind.BOOLEAN || isYesAndNo());
    }

    /** A column of nothing but F or N is likelier a code. */
    private boolean isYesAndNo() {
        return answers.stream().map(cells::read).distinct().count() == answers.size()
            && (answers.size() == 2 || answers.iterator().next().matches("..+|[x✓✔]"));
    }

    /** The first of the few cells that keep the column from this type, as a row of its own. */
    Optional<Row> nearMiss() {
        return Optional.ofNullable(firstMisfit).filter(any -> misfits * 10 <= fits);
    }

    /** Why a cell still has two readings, now that all have been seen. */
    Optional<String> doubt() {
        try {
            Optional.ofNullable(doubtful).ifPresent(cells::read);
            return Optional.empty();
        } catch (Ambiguity | InvalidValue e) {
            return Optional.of(e.getMessage());
        }
    }
}
