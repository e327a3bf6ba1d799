package dev.backslash.io.internal;

import dev.backslash.ElementType;
import dev.backslash.MatrixFileException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.io.IOException;

/** Reads a table of numbers: CSV, TSV, or what {@code save -ascii} writes. */
final class TableReader {
    private static final boolean[] IN_QUOTES = TextInput.stops("\"");

    private final Limits limits;
    private final TextInput input;
    private final TablePreamble preamble;
    private final char separator;
    private final boolean[] stops;
    private final TableCells cells;

    /** Row after row. */
    private Elements values = Elements.allocate(ElementType.DOUBLE, 0, Allocator.MANAGED);

    private long capacity;
    private long count;
    private int rows;
    private int columns;
    /** The empty cells that start every row. */
    private int margin;

    private long firstLine;

    private TableReader(Source source) throws IOException {
        limits = source.limits();
        input = new TextInput(source);
        preamble = new TablePreamble(input);
        separator = preamble.separator();
        stops = TextInput.stops(separator == ' ' ? " \t" : String.valueOf(separator));
        cells = new TableCells(input, separator);
    }

    static Matrix read(Source source) throws IOException {
        return new TableReader(source).table();
    }

    private Matrix table() throws IOException {
        while (input.peek() != TextInput.END) {
            if (columns == 1 && input.peek() == '"' && TablePreamble.isMissingValue(input.peekLine())) {
                throw emptyCell(1);
            }
            row();
            input.skipLine();
        }
        if (rows == 0) {
            throw input.refuse("found no table of numbers");
        }
        cells.requireCertainMark();
        return Storage.matrixAsIs(DenseArray.of(/* rows= */ columns, /* columns= */ rows, values.slice(0, count))
                .transpose(Allocator.MANAGED));
    }

    /** Empty cells may pad a row on either side, and a row of nothing else is no row. */
    private void row() throws IOException {
        long filled = 0;
        long leading = 0;
        long empty = 0;
        for (boolean more = true; more && !atComment(filled + empty); more = passSeparator()) {
            if (!cell()) {
                empty++;
                continue;
            }
            if (filled > 0 && empty > 0) {
                throw emptyCell(leading + filled + 1);
            }
            leading += empty;
            empty = 0;
            filled++;
            append();
        }
        if (filled > 0) {
            endRow(leading, filled, empty);
        }
    }

    private void endRow(long leading, long filled, long trailing) {
        if (rows == Integer.MAX_VALUE || leading + filled > Integer.MAX_VALUE) {
            throw input.refuse("a matrix has at most " + Integer.MAX_VALUE + " rows and columns");
        }
        if (rows++ == 0) {
            columns = (int) filled;
            margin = (int) leading;
            firstLine = input.line();
            preamble.check(columns, margin);
        } else if (leading > margin && filled < columns) {
            throw emptyCell(margin + 1L);
        } else if (leading < margin && filled > columns) {
            throw input.refuse(firstLine, TablePreamble.emptyCell(margin));
        } else if (filled < columns && trailing > 0) {
            throw emptyCell(leading + filled + 1);
        } else if (filled != columns) {
            throw input.refuse("this row has " + filled + (filled == 1 ? " value" : " values") + ", but that on line "
                    + firstLine + " has " + columns);
        } else if (leading != margin) {
            throw input.refuse("this row starts in column " + (leading + 1) + ", but that on line " + firstLine
                    + " in column " + (margin + 1) + "; write NaN for a missing value");
        }
    }

    private MatrixFileException emptyCell(long column) {
        return input.refuse(TablePreamble.emptyCell(column));
    }

    private int skipPadding() throws IOException {
        if (separator != '\t') {
            return input.skipBlanks();
        }
        while (input.peek() == ' ') {
            input.take(' ');
        }
        return input.peek();
    }

    private boolean atComment(long cellsBefore) throws IOException {
        int c = skipPadding();
        return (c == '#' || c == '%')
                && (cellsBefore == 0 || separator == ' ')
                && TablePreamble.isComment(input.peekLine());
    }

    private boolean cell() throws IOException {
        if (!input.take('"')) {
            return cells.read(stops);
        }
        boolean filled = cells.read(IN_QUOTES);
        if (!input.take('"')) {
            throw input.refuse("a quotation mark is not closed");
        }
        return filled;
    }

    /** False at the end of the line. */
    private boolean passSeparator() throws IOException {
        boolean blank = input.peek() == ' ' || input.peek() == '\t';
        int c = skipPadding();
        if (TextInput.endsLine(c)) {
            return false;
        }
        if (separator == ' ' ? !blank : !input.take(separator)) {
            throw input.refuse("expected a separator, but found " + Quoting.quoted(input.peekLine()));
        }
        return true;
    }

    private void append() {
        ElementType type = cells.complex ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE;
        if (count == capacity || type != values.type()) {
            capacity = Math.max(64, 2 * count);
            double growth =
                    (double) capacity * type.byteSize() - values.segment().byteSize();
            // The transposed copy at the end needs as much again.
            limits.reserve(input, 2 * growth, "the table");
            values = Elements.allocate(type, capacity, Allocator.MANAGED).copyFrom(values.slice(0, count));
        }
        values.set(count++, cells.re, cells.im);
    }
}
