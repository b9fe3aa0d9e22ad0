package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import javax.xml.stream.XMLStreamException;

import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.CellRangeAddress;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/** A cell that is merged downwards shows its value in every row, though only the first holds it. For one reading. */
final class MergedCells {
    private static final int MOST = 500_000;

    /** Its rows count from 1, and its column from 0. */
    record Range(int first, int last, int column) {
    }

    private record Open(int last, Object value) {
    }

    private final List<Range> ranges;

    private final Map<Integer, Open> byColumn = new HashMap<>();

    private int next;

    MergedCells(List<Range> ranges) {
        this.ranges = ranges;
    }

    /** Those that start below the header, from the top. A sheet lists them after its rows. */
    static List<Range> find(Xml sheet, int header) throws XMLStreamException {
        List<Range> found = new ArrayList<>();
        while (sheet.nextIn(0)) {
            if (sheet.is("mergeCell")) {
                CellRangeAddress cells = CellRangeAddress.valueOf(Objects.toString(sheet.attribute("ref"), "A1"));
                if (cells.getFirstRow() >= header && cells.getLastRow() > cells.getFirstRow()) {
                    found.add(new Range(cells.getFirstRow() + 1, cells.getLastRow() + 1,
                        Objects.checkIndex(cells.getFirstColumn(), SpreadsheetVersion.EXCEL2007.getMaxColumns())));
                }
                if (found.size() > MOST) {
                    throw new XAppException(ErrorCode.TOO_LARGE, "The limit is " + MOST + " merged cells in a sheet");
                }
            }
        }
        found.sort(Comparator.comparingInt(Range::first));
        return found;
    }

    /** Takes each row in turn. One with nothing of its own stays empty. */
    Row fill(Row row) {
        for (; next < ranges.size() && ranges.get(next).first() <= row.number(); next++) {
            Range range = ranges.get(next);
            byColumn.put(range.column(),
                new Open(range.last(), range.first() == row.number() ? row.cell(range.column()) : null));
        }
        if (byColumn.isEmpty() || row.width() == 0) {
            return row;
        }
        byColumn.values().removeIf(open -> open.last() < row.number());
        List<Object> cells = new ArrayList<>(row.cells());
        byColumn.forEach((column, open) -> {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), null));
            cells.set(column, open.value());
        });
        return new Row(row.number(), cells);
    }
}
